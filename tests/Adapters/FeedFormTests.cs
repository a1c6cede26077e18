using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using NodaTime;

namespace Hospital.Tests.Adapters;

/// <summary>One simulated week, written down in each form that a hospital may send.</summary>
public sealed class FeedFormTests : IDisposable
{
    private static readonly Site Site = Make.SiteOf("""
        'beds': 6, 'classes': [
          {'id': '1', 'protected': true, 'arrivalsPerHour': 0.5, 'stay': {'distribution': 'exponential', 'meanHours': 3}},
          {'id': '2', 'arrivalsPerHour': 2, 'stay': {'distribution': 'exponential', 'meanHours': 2},
           'patience': {'distribution': 'exponential', 'meanHours': 4}}]
        """);

    private static readonly List<VisitEvent> Week = [.. Histories.Draw(Site, days: 7).Cast<VisitEvent>()];

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("json")]
    [InlineData("hl7")]
    [InlineData("fhir")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    [InlineData("csv and acuity")]
    public void Files_of_each_form_give_the_same_stays(string form)
    {
        string[] files = form switch
        {
            "csv" => [_folder.Write("a", Csv(Table()))],
            "xlsx" => [_folder.Write("a", Workbook(Table()))],
            "csv and acuity" =>
                [
                    _folder.Write("a", Csv(Table().Select(row => (string[])[row[0], .. row[2..]]))),
                    _folder.Write("b", Csv(Table().Select(row => row[..2]))),
                ],
            _ => [_folder.Write("a", string.Join('\n', Bodies(form)))],
        };

        var history = HistoryFiles.Load(files, new HistoryOptions { Site = Site });

        Assert.Equal(0, history.Rejected);
        Assert.Equal(Truth(), Stays(history.Events));
    }

    [Theory]
    [InlineData("hl7")]
    [InlineData("fhir")]
    public void A_live_feed_gives_the_same_census_and_advice_after_every_message(string form)
    {
        var (plain, other) = (new Scenario(Site, Histories.Start), new Scenario(Site, Histories.Start));
        foreach (var (read, body) in Week.Zip(Bodies(form)))
        {
            plain.When(read);
            other.WaitUntil(read.At).Receive(Encoding.UTF8.GetBytes(body));
            Assert.Equal((plain.Census, plain.Advice), (other.Census, other.Advice));
        }

        Assert.Equal(Truth(), Stays(Recovery.EventsSince(other.Journal, Instant.MinValue)));
    }

    [Theory]
    [InlineData("json")]
    [InlineData("hl7")]
    [InlineData("fhir")]
    public void No_mutation_of_a_message_crashes_the_engine_or_the_file_reader(string form)
    {
        var bodies = Bodies(form).Take(12).ToList();
        Seeded.Check(400, random =>
        {
            var mutants = bodies.ConvertAll(body => random.Chance(0.3)
                ? Mutant(Encoding.UTF8.GetBytes(body), random)
                : Encoding.UTF8.GetBytes(body));
            var scenario = new Scenario(Site, Week[12].At);
            mutants.ForEach(mutant => scenario.Receive(mutant));

            Assert.Empty(Audit.Run(scenario.Journal).Differences);
            LoadsOrExplains([.. mutants.SelectMany(mutant => mutant.Append((byte)'\n'))]);
        });
    }

    [Fact]
    public void No_mutation_of_a_workbook_crashes_the_reader()
    {
        var workbook = Workbook(Table().Take(4));
        Seeded.Check(300, random => LoadsOrExplains(Mutant(workbook, random)));
    }

    private static byte[] Mutant(byte[] whole, Random random)
    {
        var bytes = whole.ToList();
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            bytes.RemoveRange(at, Math.Min(bytes.Count - at - 1, random.Pick(0, 1, 1, 9)));
            bytes.Insert(at, random.Chance(0.3) ? (byte)random.Next(256) : (byte)random.Pick([.. "|^~\\&\r\"{}[]:,0123456789"]));
        }

        return [.. bytes];
    }

    private static List<string> Truth() =>
    [
        .. Week.GroupBy(read => read.Visit).Select(stay => $"{stay.Key} {Rank(stay.Key)} {Time<Arrival>(stay)} {Time<Admission>(stay)} "
            + $"{Time<Discharge>(stay)}{Time<LeftUnseen>(stay)} {stay.Any(read => read is LeftUnseen)}").Order(),
    ];

    private static List<string> Stays(IEnumerable<UnitEvent> events) =>
    [
        .. Replayer.StaysOf(Site, events).Select(stay =>
            $"{stay.Patient.Stay.Visit} {stay.Patient.ClassLabel} {stay.ArrivedAt} {stay.AdmittedAt} {stay.EndedAt} {stay.LeftUnseen}")
                .Order(),
    ];

    private static string Time<TEvent>(IEnumerable<VisitEvent> stay) => $"{stay.FirstOrDefault(read => read is TEvent)?.At}";

    private static string Rank(string visit) => Week.OfType<Arrival>().First(read => read.Visit == visit).Class!;

    private static IEnumerable<string> Bodies(string form) =>
        Week.Select(form switch { "hl7" => Hl7, "fhir" => Fhir, _ => (Func<VisitEvent, string>)Make.ToJson });

    private static string Hl7(VisitEvent read) => read switch
    {
        Arrival came => Adt.Message("A04", read.At, Adt.Visit(read.Visit, "ED"), Adt.Acuity(came.Class!)),
        Admission => Adt.Message("A02", read.At, Adt.Visit(read.Visit, "ED^BAY")),
        _ => Adt.Message("A03", read.At, Adt.Visit(read.Visit, "ED", read is LeftUnseen ? "LWBS" : "")),
    };

    /// <summary>The Encounter as it stands after an event.</summary>
    private static string Fhir(VisitEvent read)
    {
        var steps = Week.Where(each => each.Visit == read.Visit && each.At <= read.At).TakeWhile(each => each != read)
            .Append(read).ToList();
        return JsonSerializer.Serialize(new
        {
            resourceType = "Encounter",
            id = read.Visit,
            meta = new { lastUpdated = $"{read.At}" },
            status = Status(read),
            @class = new { code = "EMER" },
            subject = new { display = Adt.Identity[0] },
            priority = new { coding = new[] { new { code = Rank(read.Visit) } } },
            statusHistory = steps.Select(step => new { status = Status(step), period = new { start = $"{step.At}" } }),
            hospitalization = new { dischargeDisposition = new { coding = new[] { new { code = read is LeftUnseen ? "LWBS" : "home" } } } },
        });

        static string Status(VisitEvent step) => step switch { Arrival => "arrived", Admission => "in-progress", _ => "finished" };
    }

    private static IEnumerable<string[]> Table() => Week.GroupBy(read => read.Visit).Select(stay => (string[])
        [
            stay.Key, Rank(stay.Key), Time<Arrival>(stay), Time<Admission>(stay), Time<Discharge>(stay) + Time<LeftUnseen>(stay),
            stay.Any(read => read is LeftUnseen) ? "Did not wait" : "",
        ])
        .Prepend(["Visit ID", "ESI", "Arrival Time", "Roomed", "Discharge Time", "Disposition"]);

    private static string Csv(IEnumerable<string[]> rows) => string.Concat(rows.Select(row => string.Join(',', row) + "\n"));

    /// <summary>The least that Excel calls a workbook. Times are serial numbers with a date's format, as it saves them.</summary>
    private static byte[] Workbook(IEnumerable<string[]> rows)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] =
                $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='Visits' sheetId='1' r:id='r1'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='r1' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
            ["xl/styles.xml"] = $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>",
            ["xl/worksheets/sheet1.xml"] =
                $"<worksheet {Main}><sheetData>{string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"))}</sheetData></worksheet>",
        };
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();

        static string Cell(string text) => text.EndsWith('Z')
            ? FormattableString.Invariant($"<c s='1'><v>{Make.At(text).ToDateTimeUtc().ToOADate()}</v></c>")
            : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
    }

    private void LoadsOrExplains(byte[] file)
    {
        var error = Record.Exception(() => HistoryFiles.Load([_folder.Write("mutant", file)], new HistoryOptions()));
        Assert.True(error is null or InvalidInputException, error?.ToString());
    }
}
