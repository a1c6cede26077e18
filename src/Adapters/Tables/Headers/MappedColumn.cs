using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>A column as <c>--map</c> names it: <c>NAME</c>, <c>DATE+TIME</c> or <c>NAME:minutes</c>.</summary>
internal static class MappedColumn
{
    public static Column? Find(TableHeader header, string name)
    {
        if (header.Find(name) is { } column)
            return column;

        var colon = name.LastIndexOf(':');
        if (colon < 0 || ElapsedUnit.InName(name[colon..]) is not { } unit)
            return null;

        return header.Find(name[..colon]) is { } elapsed ? elapsed with { Form = TimeForm.Elapsed, Unit = unit } : null;
    }

    public static InvalidInputException NotFoundError(ColumnRole role, string name, IReadOnlyList<string> names, FileImport import)
    {
        var hint = TableHeader.HoldsTime(names) ? "the table seems to have no header." : MessageText.Suggest(name, names);
        return import.Error($"there is no column {MessageText.Quote(name)} for --map {Columns.RoleName(role)}; {hint}");
    }
}
