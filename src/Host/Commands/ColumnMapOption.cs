using System.CommandLine;
using Hospital.Adapters.Tables;
using Hospital.Adapters.Tables.Headers;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

/// <summary><c>--map</c>, which says what a table's columns hold.</summary>
internal sealed class ColumnMapOption : Option<string[]>
{
    private static readonly string[] RoleNames = [.. Enum.GetValues<ColumnRole>().Select(Columns.RoleName)];

    public ColumnMapOption()
        : base("--map")
    {
        HelpName = "ROLE=COLUMN,...";
        Description = $"A table's columns, where their names do not say. Roles: {string.Join(", ", RoleNames)}. "
            + "DATE+TIME joins two columns, COLUMN:minutes counts from the arrival, and ROLE= uses none.";
    }

    /// <summary>A role that is given twice has the last of its columns.</summary>
    public Dictionary<ColumnRole, string> Read(ParseResult parsed)
    {
        var lists = parsed.GetValue(this) ?? [];
        var columns = new Dictionary<ColumnRole, string>();
        foreach (var pair in lists.SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries)))
        {
            if (pair.Split('=', count: 2, StringSplitOptions.TrimEntries) is not [var role, var column])
                throw new InvalidInputException($"--map has {MessageText.Quote(pair)}; write ROLE=COLUMN, such as arrival=entry_date.");

            columns[ParseRole(role)] = column;
        }

        return columns;
    }

    private static ColumnRole ParseRole(string role)
    {
        if (RoleNames.Contains(role))
            return Enum.Parse<ColumnRole>(role, ignoreCase: true);

        var suggestion = MessageText.Suggest(role, RoleNames);
        throw new InvalidInputException($"--map has {MessageText.Quote(role)}, which is not a role; {suggestion}");
    }
}
