using System.CommandLine;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

internal sealed class RejectionsCommand : Command
{
    private readonly StoreArguments _store;
    private readonly Option<long> _after = new("--after") { Description = "Starts after the rejection with this number.", HelpName = "N" };
    private readonly Option<int> _limit = CommonOptions.Count("--limit", "The most to list.", otherwise: 100);
    private readonly Option<bool> _json = CommonOptions.Json();

    public RejectionsCommand()
        : base("rejections", "Lists the events that the worker rejected, oldest first, each with its cause.")
    {
        _store = new StoreArguments(this);
        foreach (var option in (Option[])[_after, _limit, _json])
            Add(option);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var (rejections, more) = _store.Read(parsed, journal =>
            journal.Rejections(Math.Max(0, parsed.GetValue(_after)), parsed.GetValue(_limit)) is var page and [.., var last]
                ? (page, journal.Rejections(last.Number, 1).Count > 0)
                : ([], false));

        if (parsed.GetValue(_json))
            Output.Json(rejections);
        else if (rejections.Count == 0)
            Output.Line("No event was rejected.");
        else
            Output.Table(
                [">Number", "Received", "Cause", "Event"],
                rejections.Select(r => (string[])[$"{r.Number}", $"{r.At}", r.Cause, r.Event.GetRawText()]));
        if (more)
            Output.Note($"There are more: add --after {rejections[^1].Number}.");
    }
}
