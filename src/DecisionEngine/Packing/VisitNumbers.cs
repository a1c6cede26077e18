namespace Hospital.DecisionEngine.Packing;

/// <summary>Numbers visit ids from 0, and keeps each once.</summary>
internal sealed class VisitNumbers
{
    private readonly PackedTexts _ids = new();
    private readonly TextLookup _lookup;

    public VisitNumbers() => _lookup = new TextLookup(IdOf);

    public string IdOf(int number) => _ids[number];

    public int? Find(string visit) => _lookup.Find(visit);

    public int FindOrAdd(string visit)
    {
        if (Find(visit) is { } known)
            return known;

        _ids.Add(visit);
        return _lookup.Add(visit);
    }
}
