using System.CommandLine;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

internal sealed class AuditCommand : Command
{
    private readonly JournalArguments _journal;
    private readonly Option<bool> _json = CommonOptions.Json();

    public AuditCommand()
        : base("audit", "Recomputes every decision in the journal, and exits 1 if any differs. It is safe beside a running worker.")
    {
        _journal = new JournalArguments(this);
        Add(_json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var result = _journal.Read(parsed, AuditWithProgress);
        if (parsed.GetValue(_json))
            Output.Json(result);
        else
            Print(result);

        return result.Differing == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static AuditResult AuditWithProgress(IJournal journal)
    {
        var estimatedEntries = Math.Max(1.0, journal.LatestSnapshot()?.Position ?? 0);
        return ProgressBar.Show("Auditing", progress => Audit.Run(journal, position => progress(position / estimatedEntries)));
    }

    private static void Print(AuditResult result)
    {
        var figures = TextTable.ForFigures();
        figures.AddRow("Journal entries", $"{result.Entries:N0}");
        figures.AddRow("Decisions", $"{result.Decisions:N0}");
        figures.AddRow("Not recomputed", $"{result.NotRecomputed:N0}");
        figures.AddRow("Differences", $"{result.Differing:N0}");
        Output.Table(figures);

        foreach (var line in result.WhyNotRecomputed.Concat(result.Differences))
            Output.Line(line);
    }
}
