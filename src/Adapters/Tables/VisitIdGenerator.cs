namespace Hospital.Adapters.Tables;

/// <summary>Gives every row of every table a visit id of its own, since the id in a table may be missing or the patient's.</summary>
internal sealed class VisitIdGenerator
{
    private readonly HashSet<string> _taken = [];

    public string For(string? writtenId, int line)
    {
        var id = FreeId(writtenId, line);
        _taken.Add(id);
        return id;
    }

    private string FreeId(string? writtenId, int line)
    {
        if (writtenId is not null && !_taken.Contains(writtenId))
            return writtenId;

        // Another file may have the same id on the same line.
        var id = writtenId is null ? $"line-{line}" : $"{writtenId}#{line}";
        while (_taken.Contains(id))
            id += "+";

        return id;
    }
}
