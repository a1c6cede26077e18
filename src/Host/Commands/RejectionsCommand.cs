using System.CommandLine;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Terminal;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Commands;

internal sealed class RejectionsCommand : Command
{
    private readonly JournalArguments _journal;
    private readonly Option<long> _after = new("--after") { Description = "Starts after the rejection with this number.", HelpName = "N" };
    private readonly Option<int> _limit = CommonOptions.Count("--limit", "The most to list.", defaultValue: 100);
    private readonly Option<bool> _json = CommonOptions.Json();

    public RejectionsCommand()
        : base("rejections", "Lists the events that the worker rejected, oldest first, each with its cause.")
    {
        _journal = new JournalArguments(this);
        Add(_after);
        Add(_limit);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var after = Math.Max(0, parsed.GetValue(_after));
        var page = _journal.Read(parsed, journal => ReadPage(journal, after, parsed.GetValue(_limit)));

        if (parsed.GetValue(_json))
            Output.Json(page.Rejections);
        else if (page.Rejections.Count == 0)
            Output.Line("No event was rejected.");
        else
            Print(page.Rejections);

        if (page.HasMore)
            Output.Note($"There are more: add --after {page.Rejections[^1].Number}.");
    }

    private static Page ReadPage(IJournal journal, long after, int limit)
    {
        var rejections = journal.Rejections(after, limit);
        if (rejections.Count == 0)
            return new Page(rejections, HasMore: false);

        var following = journal.Rejections(rejections[^1].Number, 1);
        return new Page(rejections, HasMore: following.Count > 0);
    }

    private static void Print(IEnumerable<Rejection> rejections)
    {
        var table = new TextTable(Numbers("Number"), Words("Received"), Words("Cause"), Words("Event"));
        foreach (var rejection in rejections)
            table.AddRow($"{rejection.Number}", $"{rejection.At}", rejection.Cause, rejection.Event.GetRawText());

        Output.Table(table);
    }

    private sealed record Page(IReadOnlyList<Rejection> Rejections, bool HasMore);
}
