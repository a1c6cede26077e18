namespace Hospital.Adapters.Tables;

/// <summary>Gives every row of every table a visit id of its own, since the id in a table may be missing or the patient's.</summary>
internal sealed class VisitIdGenerator
{
    private readonly HashSet<string> _taken = [];

    public string For(string? id, int line)
    {
        var name = id ?? $"line-{line}";
        if (id is not null && !_taken.Contains(name))
            return Take(name);
        name = id is null ? name : $"{id}#{line}";
        while (_taken.Contains(name))
            name += "+";
        return Take(name);
    }

    private string Take(string name)
    {
        _taken.Add(name);
        return name;
    }
}
