using Hospital.Adapters.Files;
using Hospital.Tests.Harness;

namespace Hospital.Benchmarks;

/// <summary>The memory that a million visits take, as a table and as the three million events that it makes.</summary>
internal static class HistoryFootprint
{
    private const double BudgetMegabytes = 400;

    public static IEnumerable<Figure> Measure()
    {
        using var folder = new Scratch();
        using var table = new SyntheticTable(rows: 1_000_000);
        WriteAsEvents(table, folder["events.jsonl"]);

        yield return Peak("Peak memory in replaying 1,000,000 visits", table.Path);
        yield return Peak("The same from JSON Lines", "events.jsonl");

        Figure Peak(string what, string path) =>
            new(what, CommandRun.Of(folder, "replay", path).Megabytes, "MB", "budget", BudgetMegabytes) { AtMost = 1 };
    }

    private static void WriteAsEvents(SyntheticTable table, string path)
    {
        using var file = File.Create(path);
        foreach (var unitEvent in HistoryFiles.Load([table.Path], new HistoryOptions()).Events)
            JsonLinesWriter.Write(file, unitEvent);
    }
}
