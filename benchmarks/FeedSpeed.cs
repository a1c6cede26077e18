using Hospital.Adapters.Feeds;
using Hospital.Adapters.Files;
using Hospital.Adapters.Hl7;
using Hospital.Tests.Harness;
using NodaTime;

namespace Hospital.Benchmarks;

/// <summary>The readers alone, with no decisions made.</summary>
internal static class FeedSpeed
{
    private const int Messages = 100_000;

    public static IEnumerable<Figure> Measure()
    {
        using var folder = new Scratch();
        var file = folder.Write("adt.hl7", string.Concat(Enumerable.Range(0, Messages).Select(number =>
            Adt.Message("A04", Make.At("00:00") + Duration.FromMinutes(number), Adt.Visit($"v{number}", "ED^WAIT"), Adt.Acuity("3")))));
        var rules = new FeedRules(Make.SiteOf(Make.ThreeClasses));
        var seconds = Timing.MedianSeconds(() =>
        {
            using var text = File.OpenText(file);
            if (Hl7Text.Messages(text).Count(message => AdtReader.Read(message.Text, rules).Pending is AdtMessage) != Messages)
                throw new InvalidOperationException("Not every message was read.");
        });

        yield return new("HL7 reader", Messages / seconds, "messages/s", "python-hl7", Timing.PeerRate("python_hl7.py", file))
        {
            AtLeast = 20,
        };
        var small = Table(100_000);
        yield return new("Reading 1,000,000 rows", Table(1_000_000), "s", "a tenth as many", small) { AtMost = 12 };
    }

    private static double Table(int rows)
    {
        using var table = new SyntheticTable(rows);
        return Timing.MedianSeconds(() => HistoryFiles.Load([table.Path], new HistoryOptions()));
    }
}
