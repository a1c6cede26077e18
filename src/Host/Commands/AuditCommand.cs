using System.CommandLine;
using Hospital.DecisionEngine.Replay;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

internal sealed class AuditCommand : Command
{
    private readonly StoreArguments _store;
    private readonly Option<bool> _json = CommonOptions.Json();

    public AuditCommand()
        : base("audit", "Recomputes every decision in the journal, and exits 1 if any differs. It is safe beside a running worker.")
    {
        _store = new StoreArguments(this);
        Add(_json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var result = _store.Read(parsed, journal =>
        {
            var about = Math.Max(1.0, journal.LatestSnapshot()?.Position ?? 0);
            return ProgressBar.Show("Auditing", progress => Audit.Run(journal, position => progress(position / about)));
        });

        if (parsed.GetValue(_json))
        {
            Output.Json(result);
        }
        else
        {
            Output.Figures(
                ("Journal entries", $"{result.Entries:N0}"),
                ("Decisions", $"{result.Decisions:N0}"),
                ("Not recomputed (other rules)", $"{result.NotRecomputed:N0}"),
                ("Differences", $"{result.Differing:N0}"));
            foreach (var difference in result.Differences)
                Output.Line(difference);
        }

        return result.Differing == 0 ? CommandLine.Success : CommandLine.Failure;
    }
}
