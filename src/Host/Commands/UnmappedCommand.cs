using System.CommandLine;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Terminal;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Commands;

internal sealed class UnmappedCommand : Command
{
    private readonly JournalArguments _journal;
    private readonly Option<bool> _json = CommonOptions.Json();

    public UnmappedCommand()
        : base("unmapped", "Lists the feed's places and codes that the site file does not map, and what was doubted in its messages.")
    {
        _journal = new JournalArguments(this);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var values = _journal.Read(parsed, journal => journal.Unmapped());
        if (parsed.GetValue(_json))
            Output.Json(values);
        else if (values.Count == 0)
            Output.Line("Everything is mapped.");
        else
            Print(values);
    }

    private static void Print(IEnumerable<UnmappedFeedValue> values)
    {
        var table = new TextTable(Words("What"), Words("As sent"), Numbers("Times"));
        foreach (var unmapped in values)
            table.AddRow(unmapped.What, unmapped.Value, $"{unmapped.Count:N0}");

        Output.Table(table);
    }
}
