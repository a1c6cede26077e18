using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Rows;
using Hospital.Tests.Harness;
using NodaTime;

namespace Hospital.Tests.Adapters;

/// <summary>A reading that is doubtful is warned of, and one that is absurd is refused.</summary>
public sealed class TableSenseTests
{
    [Theory]
    [InlineData("arrival,seen,gone_at", "@08:00,@08:10,@09:00", "nobody ever departs", "--map departure=gone_at")]
    [InlineData("arrival,los", "@08:00,95", "nobody ever departs", "--map departure=los:minutes")]
    [InlineData("arrival,departure,outcome", "@08:00,,Home", "no row has a departure", "--map departure=")]
    [InlineData("arrival,departure", "@08:00,@08:00", "most visits have no length", "--map departure=")]
    [InlineData("arrival,triage,discharge", "@08:00,@08:05,2026-03-09 12:00", "over two days", "--map departure=")]
    [InlineData("arrival,bed,t2,departure", "@08:00,@08:00,@08:30,@09:00", "every wait is 0", "--map admission=t2")]
    [InlineData("arrival,seen,departure", "@08:00,@09:00,@09:00", "wait for their whole visit", "--map admission=")]
    [InlineData("arrival,seen,departure", "@08:00,@11:00,@09:00", "seen is outside the visit", "--map admission=")]
    [InlineData("arrival,seen,departure", "@08:00,,@09:00", "seen is always empty", "--map admission=")]
    [InlineData("arrival,departure,lwbs", "@08:00,@09:00,1", "most patients left unseen", "--map left=")]
    [InlineData("arrival,t2,departure", "@08:00,@08:30,@09:00", "t2 is a time between", "--map admission=t2")]
    [InlineData("arrival,t2_date,t2_time,departure", "@08:00,2026-03-02,830,@09:00", "between", "--map admission=t2_date+t2_time")]
    [InlineData("arrival,admitted,departure", "@08:00,@08:30,@09:00", "was taken for the bed", "--map request=admitted")]
    [InlineData("arrival,departure", "2026-03-02,2026-03-03", "no time of day", "--map arrival=DATE+TIME")]
    [InlineData("seen,departure", "@08:00,@09:00", "no arrival was found", "--map arrival=")]
    [InlineData("arrival,departure", "40100.5,40108.5", "spreadsheet's dates", "--map arrival=")]
    public void A_doubtful_reading_names_its_cure(string header, string row, string doubt, string cure)
    {
        var warnings = new TableFiles($"{header}\n{row}\n{row}\n{row}").Warnings();

        Assert.Contains(cure, Assert.Single(warnings, warning => warning.Contains(doubt, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("arrival,seen,departure\n@08:00,@08:10,@09:00\n@08:00,,@09:00\n@08:00,,@09:00", "most patients left unseen")]
    [InlineData("arrival,seen,departure,outcome\n@08:00,@08:10,@09:00,Home\n@08:00,,@09:00,Home", "seen is missing for 1 of 2")]
    [InlineData("visit,start,end\n1,@08:00,@08:10\n1,@08:20,@09:00", "ids in visit repeat within hours")]
    [InlineData("visit,ward,arrival,departure\n1,ED,@08:00,@12:00\n1,ICU,@09:00,@12:00", "ids in visit repeat within hours")]
    [InlineData("arrival,departure\n2026-01-02 08:00,\n@08:00,@09:00", "1 old stay with no end")]
    [InlineData("arrival,departure\n@08:00,@09:00\nsoon,\nlater,", "2 of 3 rows were not used")]
    [InlineData("esi,arrival,departure\n1,@08:00,@09:00\n2,@08:00,@09:00\n3,@08:00,@09:00\n0,@08:00,@09:00", "not on its scale")]
    public void What_only_the_whole_table_shows_is_warned_of(string table, string doubt) =>
        Assert.Contains(doubt, Assert.Single(new TableFiles(table).Warnings()));

    [Fact]
    public void A_clock_of_twelve_hours_is_noticed()
    {
        var rows = Enumerable.Range(0, 60).Select(row => $"@{1 + (row % 12):00}:10,@{1 + (row % 12):00}:50\n");

        Assert.Contains("AM and PM", Assert.Single(new TableFiles("arrival,departure\n" + string.Concat(rows)).Warnings()));
    }

    [Fact]
    public void A_sound_table_gets_no_warning() => Assert.Empty(new TableFiles("""
        visit,esi,arrival,triage,roomed,provider_seen,disposition_time,departure,outcome,exported
        7,3,@08:00,@08:05,@08:20,@08:40,@09:30,@10:00,Home,2026-04-01 06:00
        8,2,@08:10,@08:12,@08:15,@08:20,@11:00,@13:00,Admitted,2026-04-01 06:00
        7,4,2026-03-09 08:00,,,,,2026-03-09 09:00,LWBS,2026-04-01 06:00
        9,4,2026-03-09 08:30,,,,,,,2026-04-01 06:00
        """).Warnings());

    [Fact]
    public void A_column_that_was_never_filled_in_does_not_make_everybody_leave_unseen()
    {
        var table = new TableFiles("arrival,seen,departure\n@08:00,,@09:00\n@08:00,,@09:00\n@08:00,,@09:00");

        Assert.Equal(["- 0 0 60"], table.Stays().Distinct());
        Assert.False(table.Load().TellsWaits);
    }

    [Fact]
    public void A_visit_that_is_listed_twice_counts_once()
    {
        var table = new TableFiles("visit,arrival,departure,diagnosis\n1,@08:00,@09:00,a\n1,@08:00,@09:00,b");

        Assert.Equal(["- 0 0 60"], table.Stays());
        Assert.Contains(table.Load().Notes, note => note.Contains("line 3 was not used: an earlier row", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("arrival,departure", "has a header and no visits")]
    [InlineData("arrival,departure\nTotal,0", "row of totals")]
    [InlineData("arrival,departure\n@09:00,@08:00\n@09:00,@08:00\n@09:00,@08:00\n@07:00,@08:00", "end before they start")]
    [InlineData("entry,exit\n1991-05-01,@08:00\n1999-01-09,@08:00\n2004-07-30,@08:00", "over a year, from entry to exit")]
    [InlineData("came_in,entered,exited\nx,25000.5,25004\nx,25010.5,25013", "entered holds numbers that are not dates")]
    [InlineData("arrival,departure\n12.5,14\n46083.25,46083.5", "arrival holds numbers that are not dates")]
    [InlineData("arrival_hour,exit_hour\n46083.25,46085", "arrival_hour holds numbers that are not dates")]
    public void An_absurd_reading_is_refused(string table, string cause) => Assert.Contains(cause, new TableFiles(table).Refusal());

    [Fact]
    public void A_time_survives_being_packed() => Seeded.Check(2000, random =>
    {
        DateCell? date = random.Chance(0.2)
            ? null
            : new DateCell(random.Next(1900, 2300), random.Next(1, 32), random.Next(1, 32), random.Pick(Enum.GetValues<DateForm>()));
        Offset? offset = random.Chance(0.5) ? null : Offset.FromSeconds(60 * random.Pick(-1080, 0, 1080, random.Next(-1080, 1080)));
        ClockTime? clock = random.Chance(0.2) ? null : new ClockTime(random.Pick(0, 86_400_000, random.Next(86_400_000)), offset);
        var elapsed = Duration.FromSeconds(random.Pick(0, random.Next()));

        var cell = new TimeCell(date, clock);

        Assert.Equal((date, clock, null), (cell.Date, cell.Clock, cell.SinceArrival));
        Assert.Equal((null, null, elapsed), (new TimeCell(elapsed).Date, new TimeCell(elapsed).Clock, new TimeCell(elapsed).SinceArrival));
    });

    [Fact]
    public void Each_visit_id_keeps_its_number()
    {
        var written = Enumerable.Range(0, 20_000).Select(number => $"{number}{new string('診', number % 150)}").ToList();
        var ids = new VisitIds();

        Assert.Equal(Enumerable.Range(0, written.Count), written.Select(ids.NumberOf).ToList());
        Assert.Equal(written, written.Select(id => ids[ids.NumberOf(id)]));
    }
}
