using System.Text.RegularExpressions;
using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>A row taken as the names of a table's columns.</summary>
internal sealed class TableHeader(string[] cells)
{
    // A longer cell is taken for text without being parsed.
    private const int MaxTimeLength = 40;

    private static readonly string[] WordsForTime = ["time", "tm", "hour", "hr"];
    private static readonly string[] WordsForDate = ["date", "dt", "dte"];

    private readonly string[] _normalisedNames = [.. cells.Select(CellParser.Normalise)];

    /// <summary>Without the spaces around them.</summary>
    public string[] Names { get; } = [.. cells.Select(cell => cell.Trim())];

    /// <summary>Those that have a name.</summary>
    public IEnumerable<Column> Columns => Enumerable.Range(0, Names.Length).Where(index => Names[index].Length > 0).Select(At);

    /// <summary>Then the row is data or a title, and may not be quoted in a message.</summary>
    public static bool HoldsTime(IEnumerable<string> cells)
    {
        var reader = new TimeCellReader();
        return cells.Select(CellParser.Value).Any(text => text is { Length: <= MaxTimeLength } && reader.Read(text) is not null);
    }

    /// <summary>By its exact name, or else in any case and punctuation. <c>DATE+TIME</c> names two columns.</summary>
    public Column? Find(string name)
    {
        if (FindOne(name) is { } column)
            return column;
        if (name.Split('+') is not [var dateName, var timeName])
            return null;

        return FindOne(dateName) is { } date && FindOne(timeName) is { } time ? time with { Date = date } : null;
    }

    /// <summary>The columns with such a name: the best stem first, and then the shortest name.</summary>
    public IEnumerable<Column> FindAll(NamePattern names) =>
        Columns.Where(column => RankOf(column, names) is not null)
            .OrderBy(column => RankOf(column, names))
            .ThenBy(column => _normalisedNames[column.Index].Length);

    /// <summary>The columns whose names have one of the <see cref="ColumnKeywords"/>.</summary>
    public IEnumerable<Column> FindAll(Regex keywords) =>
        Columns.Where(column => column.Header.Length <= NamePattern.MaxNameLength && keywords.IsMatch(CellParser.Phrase(column.Header)));

    public int? RankOf(Column column, NamePattern names) => names.RankOf(_normalisedNames[column.Index]);

    /// <summary>The column whose name has "date" where this one's has "time".</summary>
    public Column? DateNamedLike(Column column)
    {
        var name = _normalisedNames[column.Index];
        foreach (var word in WordsForTime)
        {
            var start = name.LastIndexOf(word, StringComparison.Ordinal);
            if (start < 0)
                continue;

            var ending = name[(start + word.Length)..];
            string[] endings = [ending, ending.Replace("hhmm", "", StringComparison.Ordinal)];
            var dateNames = WordsForDate.SelectMany(dateWord => endings.Select(rest => name[..start] + dateWord + rest));
            if (dateNames.Select(FindOne).FirstOrDefault(date => date is not null) is { } found)
                return found;
        }

        return null;
    }

    private Column At(int index) => new(Names[index], index);

    private Column? FindOne(string name)
    {
        var exactIndex = Array.IndexOf(Names, name);
        if (exactIndex >= 0)
            return At(exactIndex);

        var normalised = CellParser.Normalise(name);
        if (normalised.Length == 0 || name.Contains('+', StringComparison.Ordinal))
            return null;

        var index = Array.IndexOf(_normalisedNames, normalised);
        return index >= 0 ? At(index) : null;
    }
}
