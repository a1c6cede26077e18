using System.IO.Compression;
using System.Text;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Files;
using Hospital.Adapters.Tables;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.Policies.Input;
using Hospital.Tests.Harness;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

public sealed class HistoryFileTests : IDisposable
{
    private const string Clean = """
        visit,acuity,arrival,admission,departure,outcome
        a,2,2026-03-13T08:05:00Z,2026-03-13T08:35:00Z,2026-03-13T13:00:00Z,Home
        b,3,2026-03-13T23:00:00Z,,2026-03-14T00:30:00Z,LWBS
        """;

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("2026-03-14 00:30", "2026-03-14T00:30:00Z", null)]
    [InlineData("00:30", "2026-03-14T00:30:00Z", null)]
    [InlineData("", null, null)]
    [InlineData("soon", null, "no readable time")]
    [InlineData("2026-03-14", null, "no readable time")]
    [InlineData("2026-03-14 09:00", null, "outside its visit")]
    public void A_bed_request_starts_boarding_and_a_bad_one_loses_no_visit(string cell, string? since, string? note)
    {
        var history = Load($"""
            arrival,seen,Decision to admit,departure
            2026-03-13 20:00,2026-03-13 21:00,{cell},2026-03-14 06:00
            2026-03-12 20:00,2026-03-12 21:00,2026-03-12 22:00,2026-03-12 23:00
            """);

        Assert.Equal(since is null ? null : At(since), Histories.BoardingStarts(history).Last());
        Assert.Equal(note is not null, history.Notes.Any(text => text.Contains(note ?? "bed request", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(
        "utf-16",
        "Visit ID\tESI\tArrival Time\tRoomed\tDischarge Time\tDisposition\r\na\t2.0\t3/13/2026 8:05 AM\t3/13/2026 8:35 AM\t3/13/2026 "
            + "1:00 PM\tHome\r\n"
        + "b\t3.0\t3/13/2026 11:00 PM\tNULL\t3/14/2026 12:30 AM\tDid not wait\r\n")]
    [InlineData(
        "windows-1252",
        "Übersicht \"März\n\nvisit;acuity;arrival;admission;departure;outcome\nb;3;13.03.2026 23:00;13.03.2026 23:10;14.03.2026 "
            + "00:30;Left without being seen\n"
        + ";;;;;\na;2;13.03.2026 08:05;13.03.2026 08:35;13.03.2026 13:00;Zurück\n")]
    [InlineData(
        "utf-8",
        "visit, acuity, arrival_date, arrival_time, seen_time, departure_time\na, 2, 13-Mar-26, 8:05, 8:35, 13:00\nb, 3, 13-Mar-26, "
            + "23:00, NA, 0:30\n")]
    [InlineData(
        "utf-8",
        "visit,acuity,arrival,admission,departure\r\"a\",2,46094.3368055556,46094.3576388889,46094.5416666667\rb,3,46094.9583333333,,46095.0208333333\r")]
    public void A_table_as_people_save_it_gives_the_events_of_the_clean_one(string encoding, string table)
    {
        var saved = encoding == "windows-1252" ? TextEncodings.Windows1252 : Encoding.GetEncoding(encoding);
        var history = Load([.. saved.GetPreamble(), .. saved.GetBytes(table)]);

        Assert.Equal(5, history.Events.Count);
        Assert.Equal(Load(Clean).Events.Select(ToJson), history.Events.Select(ToJson));
    }

    [Fact]
    public void A_gzipped_file_is_told_by_its_content()
    {
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(Clean));

        Assert.Equal(Load(Clean).Events.Select(ToJson), Load(zipped.ToArray()).Events.Select(ToJson));
    }

    [Fact]
    public void A_row_that_is_not_used_is_counted_and_its_line_named()
    {
        var history = Load("""
            arrival,departure,note
            2026-03-01 08:00,2026-03-01 09:00,"two
            lines"

            2026-03-01 08:00,2026-03-01 07:00,
            2026-02-30 08:00,,
            Jane Doe,,
            2026-03-01 08:00,2026-03-01 09:00,a,b
            Total,5,
            """);

        Assert.Equal((2, 5), (history.Events.Count, history.Rejected));
        Assert.All(
            (string[])["line 5 was not used: departure is before arrival", "line 6 was not used: arrival is \"2026-02-30 08:00\"",
                "line 7 was not used: arrival is text",
                "line 8 was not used: it has 4 cells", "line 9 was not used: it is a row of totals"],
            part => Assert.Contains(history.Notes, note => note.Contains(part, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("arrival,departure\n03/04/2026 10:00,03/04/2026 12:00", "--dates day-first")]
    [InlineData("arrival,departure\n13/04/2026 10:00,\n04/13/2026 10:00,", "line 2 has the day first, and line 3 the month")]
    [InlineData("came,went\n2026-03-01 08:00,2026-03-01 09:00", "--map arrival=COLUMN")]
    [InlineData("arrival,note\n2026-03-01 08:00,\"open\n2026-03-01 09:00,x\n", "line 2 has a quote that is not closed")]
    [InlineData("arrival,departure\n26/03/01 08:00,\n26/03/02 23:00,", "two-digit year")]
    [InlineData("arrival,departure\nMRN7731,", "arrival is of the form \"aaa9999\"")]
    [InlineData("arrival,departure\nsoon,later", "nothing could be used")]
    [InlineData("\u0089PNG\0\0\0", "not a kind of file that can be read")]
    public void A_file_that_cannot_be_read_for_sure_is_refused(string table, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Load(table)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("arrival,seen,departure\n2026-03-01 08:00,07:58,10:00", 120, "moved to the visit's nearer end")]
    [InlineData("arrival_date,arrival_time,departure_date,departure_time\n2026-03-01,22:00,2026-03-02,", 120, "taken as midnight")]
    [InlineData("Start date:,2026-03-01\narrival,departure\n2026-03-01 08:00,2026-03-01 10:00", 120, "took arrival=arrival")]
    [InlineData("arrival,departure,visit\n46082.25,46082.5,a\n46082.25,46082.5,Total", 360, "row of totals")]
    [InlineData("arrival,departure,note\n2026-03-01 08:00,10:00,\"fell\n2026-03-01 09:00,11:00,2\"", 120, "look like rows")]
    public void What_could_be_misread_is_put_right_or_told(string table, int minutes, string note)
    {
        var history = Load(table);

        Assert.Equal((2, Duration.FromMinutes(minutes)), (history.Events.Count, history.Events[^1].At - history.Events[0].At));
        Assert.Contains(history.Notes, each => each.Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void Wards_in_other_alphabets_stay_apart() =>
        Assert.Equal(3, Load("ward,arrival\n内科1,2026-03-01 08:00\n外科1,2026-03-01 08:00\nפנימית,2026-03-01 08:00").Site.Units.Length);

    [Fact]
    public void Options_settle_columns_and_dates()
    {
        var options = new HistoryOptions
        {
            ColumnMap = new Dictionary<ColumnRole, string> { [ColumnRole.Arrival] = "day+came" },
            Dates = DateOrder.MonthFirst,
        };
        Assert.Equal(At("2026-03-04T10:00:00Z"), Assert.Single(Load("Day,Came\n03/04/2026,10:00", options).Events).At);
    }

    [Fact]
    public void A_visit_through_the_repeated_hour_keeps_its_order()
    {
        var events = Load(
            "arrival,departure\n2026-11-01 01:50,2026-11-01 01:10",
            new HistoryOptions { TimeZone = DateTimeZoneProviders.Tzdb["America/New_York"] }).Events;
        Assert.Equal(Duration.FromMinutes(20), events[1].At - events[0].At);
    }

    [Fact]
    public void A_repeated_id_is_two_visits_and_a_patients_id_is_not_taken()
    {
        const string Rows = ",arrival,departure\n77,2026-03-01 08:00,2026-03-01 12:00\n77,2026-03-01 09:00,\n";

        Assert.Equal(["77", "77#3"], Load("visit" + Rows).Events.OfType<Admission>().Select(admission => admission.Visit));
        Assert.Equal(["line-2", "line-3"], Load("mrn" + Rows).Events.OfType<Admission>().Select(admission => admission.Visit));
    }

    [Theory]
    [InlineData("3|1|4", "1! 3 4")]
    [InlineData("Green|Very Urgent|blue|Orange", "Orange! Green blue")]
    [InlineData("Red|Green|Unknown", "Red! Green")]
    [InlineData("CTAS 3|CTAS 2", "CTAS 2! CTAS 3")]
    [InlineData("10|9|1|2", "1 2 9 10")]
    [InlineData("ortho|cardiac", "cardiac ortho")]
    public void Inferred_classes_follow_a_triage_scale_or_else_their_names(string labels, string classes) =>
        Assert.Equal(classes, string.Join(' ',
            Load("class,arrival\n" + string.Concat(labels.Split('|').Select(label => $"{label},2026-03-01 08:00\n"))).Site.Units[0].Classes
                .Select(c => c.Id + (c.Protected ? "!" : ""))));

    [Theory]
    [InlineData("LWBS", true)]
    [InlineData("Left department before treatment", true)]
    [InlineData("Didn't wait", true)]
    [InlineData("Left against medical advice", false)]
    [InlineData("Left before treatment complete", false)]
    [InlineData("Admitted", false)]
    public void Leaving_unseen_has_many_spellings(string outcome, bool left) => Assert.Equal(left, FeedText.MeansLeftUnseen(outcome));

    [Fact]
    public void Event_lines_survive_junk_repeats_and_disorder()
    {
        var (arrival, discharge) = (ToJson(Arrival("v", "08:00")), ToJson(Discharge("v", "09:30")));
        var history = Load(Encoding.Unicode.GetBytes($"\uFEFF{discharge}\r\n\r\n{{oops\r\n{arrival}\r\n{discharge}"));

        Assert.Equal([arrival, discharge], history.Events.Select(ToJson));
        Assert.Equal((1, 1), (history.Rejected, history.Duplicates));
        Assert.Contains(history.Notes, note => note.Contains("line 3 was not used", StringComparison.Ordinal));
        Assert.Equal(2, Load($"[\n  {arrival},\n  {discharge}\n]").Events.Count);
    }

    [Fact]
    public void The_summary_equals_a_direct_count() => Seeded.Check(30, random =>
    {
        var visits = Enumerable.Range(0, 2 * random.Next(1, 20) + 1)
            .Select(_ => (From: random.Next(30), Length: random.Next(1, 15))).ToList();
        var table = "arrival,departure\n"
            + string.Concat(visits.Select(v => $"2026-03-01 08:{v.From:D2},2026-03-01 08:{v.From + v.Length:D2}\n"));

        var summary = new HistoryReplay(Load(table)).Run();

        Assert.Equal((visits.Count, 0), (summary.Visits, summary.Present));
        Assert.Equal(visits.Select(v => v.Length).Order().ElementAt(visits.Count / 2), summary.MedianVisitMinutes);
        Assert.Equal(
            Enumerable.Range(0, 45).Max(minute => visits.Count(v => v.From <= minute && minute < v.From + v.Length)), summary.PeakPresent);
    });

    [Fact]
    public void No_mutation_of_a_table_gives_anything_but_a_history_or_a_message() => Seeded.Check(600, random =>
    {
        var bytes = Encoding.UTF8.GetBytes(Clean);
        for (var edits = random.Next(1, 6); edits > 0; edits--)
            bytes[random.Next(bytes.Length)] = random.Chance(0.3) ? (byte)random.Next(256) : (byte)random.Pick([.. "\",;\n\r:-+09 /."]);
        var error = Record.Exception(() => Load(bytes));
        Assert.True(error is null or InvalidInputException, error?.ToString());
    });

    private History Load(string text, HistoryOptions? options = null) => Load(Encoding.UTF8.GetBytes(text), options);

    private History Load(byte[] bytes, HistoryOptions? options = null) =>
        HistoryFiles.Load([_folder.Write("history", bytes)], options ?? new HistoryOptions());
}
