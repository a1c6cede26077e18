using Hospital.Tests.Harness;

namespace Hospital.Tests.Adapters;

/// <summary>Activity logs, tables of moves, and second files about the same visits.</summary>
public sealed class TableShapeTests
{
    private const string Log = """
        case:concept:name,concept:name,lifecycle:transition,time:timestamp,acuity
        a,Sign in,complete,@08:00,
        a,Assess,complete,@08:05,3
        a,Doctor,schedule,@08:06,
        a,Doctor,start,@08:30,
        b,Sign in,complete,@08:10,4
        a,Doctor,complete,@08:50,
        a,Go home,complete,@09:00,
        a,Letter sent,complete,@11:00,
        b,Gave up,complete,@08:55,
        c,Sign in,complete,@10:30,2
        """;

    private const string Visits = "visit_id,arrival,departure\nv1,@08:00,@10:00\nv2,@08:10,@09:00";

    [Fact]
    public void A_visit_in_a_log_runs_from_its_first_time_to_its_last()
    {
        var log = new TableFiles(Log);

        Assert.Equal(["3 0 0 180", "4 10 10 55", "2 150 150 150"], log.Stays());
        Assert.False(log.Load().TellsWaits);
        Assert.Contains("--activities admission=NAME", Assert.Single(log.Warnings()));
    }

    [Fact]
    public void Named_activities_are_a_visits_steps() => Assert.Equal(
        ["3 0 30 60", "4 10 - 55 left", "2 150 - -"],
        new TableFiles(Log) { Activities = "admission=doctor,departure=GO_HOME|Gave up" }.Stays());

    [Fact]
    public void An_activity_may_have_a_start_an_end_or_both() => Assert.Equal(
        ["- 0 0 95"], new TableFiles("visit,task,start,end\n1,b,@08:20,@09:35\n1,a,,@08:00\n1,c,@08:40,").Stays());

    [Fact]
    public void A_patients_log_is_cut_into_visits_by_its_named_steps_and_their_id_is_not_kept()
    {
        var log = new TableFiles("""
            patient,event,time
            7734,in,@08:00
            7734,out,@09:00
            7734,phone call,2026-03-05 08:00
            7734,in,2026-03-22 08:00
            7734,out,2026-03-22 08:30
            """);
        var named = log with { Activities = "arrival=in,departure=out" };

        Assert.Contains(log.Warnings(), warning => warning.Contains("may be the patient's", StringComparison.Ordinal));
        Assert.Equal(["- 0 0 60", "- 28800 28800 28830"], named.Stays());
        Assert.DoesNotContain("7734", string.Concat(named.Load().Events.Select(Make.ToJson)));
    }

    [Fact]
    public void A_visit_whose_log_fell_silent_long_ago_is_over() => Assert.Equal(
        ["- 0 0 20", "- 14400 14400 14460"],
        new TableFiles("visit,activity,time\n1,in,@08:00\n1,scan,@08:20\n2,in,2026-03-12 08:00\n2,out,2026-03-12 09:00")
        {
            Activities = "departure=out",
        }.Stays());

    [Theory]
    [InlineData(Log, "admission=Docter", "did you mean \"Doctor\"")]
    [InlineData(Visits, "admission=Doctor", "--map activity=COLUMN")]
    [InlineData("activity,time\nin,@08:00", "arrival=in", "--map visit=COLUMN")]
    public void Activities_that_cannot_be_used_are_refused(string table, string activities, string cure) =>
        Assert.Contains(cure, new TableFiles(table) { Activities = activities }.Refusal());

    [Fact]
    public void A_table_of_visits_with_a_column_called_activity_is_no_log() => Assert.Equal(
        ["- 0 20 60"], new TableFiles("visit,activity,start,seen,end\n1,football,@08:00,@08:20,@09:00").Stays());

    [Theory]
    [InlineData("spell_id,from_ward,to_ward,moved_at\n1,,ED,@08:00\n1,ED,ICU,@09:00\n1,ICU,Nursing home,@12:00")]
    [InlineData("visit,location,time\n1,Died,@12:00\n1,ED,@08:00\n1,ICU,@10:00\n1,ICU,@09:00")]
    [InlineData("mrn,ward,timestamp\n1,ED,@08:00\n1,ICU,@09:00\n1,,@12:00")]
    [InlineData(
        "csn,event_type,department_name,effective_time\n1,Admission,ED,@08:00\n1,Transfer In,ICU,@09:00\n1,Transfer Out,ED,@09:00\n"
        + "1,Discharge,ICU,@12:00")]
    public void Each_move_ends_the_stay_before_it(string text)
    {
        var table = new TableFiles(text);

        Assert.Equal(["- 0 0 60", "- 60 60 240"], table.Stays());
        Assert.Equal(["ED", "ICU"], table.Load().Site.Units.Select(unit => unit.Id));
    }

    [Fact]
    public void A_discharge_lounge_is_not_outside() =>
        Assert.Equal(["- 0 0 60", "- 60 60 -"], new TableFiles("visit,ward,time\n1,East,@08:00\n1,Discharge Lounge,@09:00").Stays());

    [Fact]
    public void The_site_file_says_which_places_are_its_own()
    {
        var site = Make.SiteOf("'beds': 5", "'feed': {'places': [{'match': 'Majors', 'unit': 'ed'}, {'match': 'CT', 'visiting': true}]},");
        var table = new TableFiles("visit,place,time\n1,Majors,@08:00\n1,CT,@08:30\n1,ed,@09:00\n1,East,@10:00") { Site = site };

        Assert.Equal(["- 0 0 120"], table.Stays());
    }

    [Fact]
    public void A_place_that_nobody_leaves_is_named()
    {
        var rows = Enumerable.Range(1, 3).Select(visit => $"{visit},ED,@08:00\n{visit},Elsewhere,@09:00\n");

        Assert.Contains("\"Elsewhere\"", Assert.Single(new TableFiles("visit,ward,time\n" + string.Concat(rows)).Warnings()));
    }

    [Fact]
    public void A_row_that_only_marks_a_discharge_is_no_stay_and_no_fault()
    {
        var table = new TableFiles("transfer_id,eventtype,careunit,intime,outtime\n1,discharge,,@10:00,\n2,admit,East,@08:00,@10:00");

        Assert.Equal(["- 0 0 120"], table.Stays());
        Assert.Equal(0, table.Load().Rejected);
    }

    [Theory]
    [InlineData("visit_id,esi,seen_time\nv2,4,\nv1,2,@08:15")]
    [InlineData("visit_id,esi,wait_mins,outcome\nv1,2,15,Home\nv2,4,5,DNW")]
    [InlineData("visit_id,arrival,esi,roomed\nv1,@08:00,2,08:15\nv2,@08:10,4,")]
    [InlineData("visit_id,timestamp,esi,roomed\nv1,@08:04,3,@08:15\nv1,@08:09,2,\nv2,@08:12,4,")]
    public void A_second_file_adds_to_the_first_in_either_order(string second)
    {
        string[] stays = ["2 0 15 120", "4 10 - 60 left"];

        Assert.Equal(stays, new TableFiles(Visits, second).Stays());
        Assert.Equal(stays, new TableFiles(second, Visits).Stays());
    }

    [Fact]
    public void The_departures_and_a_named_column_may_be_in_the_second_file() => Assert.Equal(
        ["- 0 20 60"], new TableFiles("csn,t1,departure\n5,08:20,@09:00", "csn,arrival\n5,@08:00") { Map = "admission=t1" }.Stays());

    [Fact]
    public void A_second_file_of_inpatient_admissions_starts_boarding()
    {
        var tables = new TableFiles(Visits, "visit_id,ward,admit_time\nv1,East,@09:15");

        Assert.Equal(["- 0 0 120", "- 10 10 60"], tables.Stays());
        Assert.Equal([Make.At("09:15"), null], Histories.BoardingStarts(tables.Load()));
    }

    [Fact]
    public void Two_exports_that_number_their_rows_alike_are_different_visits() => Assert.Equal(
        4, new TableFiles(Visits, "visit_id,arrival,departure,esi\nv1,2026-04-01 11:00,,3\nv2,2026-04-01 12:00,,3").Stays().Count);

    [Theory]
    [InlineData("visit_id,esi\nother,3", "", "none of its visit ids is in another table")]
    [InlineData("visit_id,esi\nv1,3", "class=ezi", "did you mean \"esi\"")]
    public void A_second_file_that_adds_nothing_is_refused(string second, string map, string cause) =>
        Assert.Contains(cause, new TableFiles(Visits, second) { Map = map }.Refusal());

    [Fact]
    public void The_same_visits_read_alike_in_every_shape() => Seeded.Check(25, random =>
    {
        var visits = Enumerable.Range(0, random.Next(1, 1500)).Select(number => Visit.Draw(number, random)).ToList();
        string Table(string header, Func<Visit, string> rows) =>
            $"{header}\n{string.Join('\n', visits.SelectMany(visit => rows(visit).Split('\n')).OrderBy(_ => random.Next()))}";

        TableFiles[] shapes =
        [
            new(Table("visit,esi,arrival,seen,departure", v => $"{v.Id},{v.Level},{v.At(0)},{v.At(v.Wait)},{v.At(v.Length)}")),
            new(Table("visit,esi,arrival,wait_min,los_min", v => $"{v.Id},{v.Level}.0,{v.At(0)},{v.Wait},{v.Length}")),
            new(
                Table("visit,seen,esi", v => $"{v.Id},{v.At(v.Wait)},{v.Level}"),
                Table("visit,arrival,departure", v => $"{v.Id},{v.At(0)},{v.At(v.Length)}")),
            new(Table("visit,activity,time,esi", v => v.AsLog())) { Activities = "admission=bed,departure=out" },
        ];

        Assert.All(shapes, shape => Assert.Equal(visits.Select(visit => visit.AsStay()).Order(), shape.Stays().Order()));
    });

    private sealed record Visit(string Id, int Level, int Arrival, int? Wait, int Length)
    {
        /// <summary>The first is seen, so that no table is without waits.</summary>
        public static Visit Draw(int number, Random random)
        {
            var length = random.Next(2, 600);
            int? wait = number > 0 && random.Chance(0.1) ? null : random.Next(1, length);
            return new Visit($"é{number}", random.Next(1, 6), random.Next(20_000), wait, length);
        }

        public string At(int? minutes) =>
            minutes is null ? "" : $"{Make.At("08:00") + NodaTime.Duration.FromMinutes(Arrival + minutes.Value)}";

        public string AsLog() => $"{Id},in,{At(0)},{Level}\n{Id},out,{At(Length)}," + (Wait is null ? "" : $"\n{Id},bed,{At(Wait)},");

        public string AsStay() =>
            Wait is null ? $"{Level} {Arrival} - {Arrival + Length} left" : $"{Level} {Arrival} {Arrival + Wait} {Arrival + Length}";
    }
}
