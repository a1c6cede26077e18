using System.CommandLine;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

internal sealed class UnmappedCommand : Command
{
    private readonly StoreArguments _store;
    private readonly Option<bool> _json = CommonOptions.Json();

    public UnmappedCommand()
        : base("unmapped", "Lists the places and codes that the feed has sent, and that the site file does not map.")
    {
        _store = new StoreArguments(this);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var unmapped = _store.Read(parsed, journal => journal.Unmapped());
        if (parsed.GetValue(_json))
            Output.Json(unmapped);
        else if (unmapped.Count == 0)
            Output.Line("Everything is mapped.");
        else
            Output.Table(["What", "As sent", ">Times"], unmapped.Select(each => (string[])[each.What, each.Value, $"{each.Count:N0}"]));
    }
}
