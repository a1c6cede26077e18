using System.CommandLine;
using Hospital.Adapters.Tables;
using Hospital.Adapters.Tables.Headers;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

/// <summary><c>--activities</c>, which says which of a log's activities are a visit's steps.</summary>
internal sealed class ActivitiesOption : Option<string[]>
{
    private static readonly ColumnRole[] Steps =
        [ColumnRole.Arrival, ColumnRole.Triage, ColumnRole.Admission, ColumnRole.Request, ColumnRole.Departure, ColumnRole.Left];

    private static readonly string[] StepNames = [.. Steps.Select(Columns.RoleName)];

    public ActivitiesOption()
        : base("--activities")
    {
        HelpName = "STEP=NAME|NAME,...";
        Description = $"The activities of a log that are a visit's steps: {string.Join(", ", StepNames)}. "
            + "Default: a visit runs from its first time to its last.";
    }

    /// <summary>A step that is given twice has all of its activities.</summary>
    public Dictionary<ColumnRole, string[]> Read(ParseResult parsed)
    {
        var lists = parsed.GetValue(this) ?? [];
        var activities = new Dictionary<ColumnRole, string[]>();
        foreach (var pair in lists.SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries)))
        {
            var parts = pair.Split('=', count: 2, StringSplitOptions.TrimEntries);
            var names = parts[^1].Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            if (parts.Length != 2 || names.Length == 0)
                throw new InvalidInputException($"--activities has {MessageText.Quote(pair)}; write STEP=NAME, such as admission=Roomed.");

            var step = ParseStep(parts[0]);
            activities[step] = [.. activities.GetValueOrDefault(step, []), .. names];
        }

        return activities;
    }

    private static ColumnRole ParseStep(string step)
    {
        var index = Array.IndexOf(StepNames, step);
        if (index >= 0)
            return Steps[index];

        var suggestion = MessageText.Suggest(step, StepNames);
        throw new InvalidInputException($"--activities has {MessageText.Quote(step)}, which is not a step; {suggestion}");
    }
}
