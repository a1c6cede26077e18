namespace Hospital.Adapters.Fhir;

/// <summary>The Location resources that have been read, by everything that a reference may call them.</summary>
internal sealed class LocationDirectory
{
    // A bed, its room, its ward, and so on. It also ends a chain that goes round in a circle.
    private const int MaxDepth = 6;

    private readonly Dictionary<string, FhirLocation> _byTarget = [];

    /// <param name="location">As read.</param>
    /// <param name="fullUrl">Of its entry in a Bundle; otherwise empty.</param>
    public void Add(FhirLocation location, string fullUrl)
    {
        string[] targets = [.. location.Identifiers, FhirReference.IdIn(fullUrl), location.Id];
        foreach (var target in targets.Where(target => target.Length > 0))
            _byTarget[target] = location;
    }

    /// <summary>One that has not been read is known by the reference alone.</summary>
    public FhirLocation Find(string target) => _byTarget.GetValueOrDefault(target) ?? new FhirLocation(target, Name: "", [], PartOf: "");

    /// <summary>What a location is a part of, from the nearest outwards.</summary>
    public IEnumerable<FhirLocation> Around(FhirLocation location)
    {
        for (var depth = 0; depth < MaxDepth && location.PartOf.Length > 0; depth++)
        {
            location = Find(location.PartOf);
            yield return location;
        }
    }
}

/// <summary>A Location resource. What it does not give is empty.</summary>
internal sealed record FhirLocation(string Id, string Name, IReadOnlyList<string> Identifiers, string PartOf)
{
    /// <summary>An id that no person chose says nothing by how it starts.</summary>
    public bool HasOpaqueId => Id.Length == 0 || Guid.TryParse(Id, out _);

    public IEnumerable<string> Spellings => Identifiers.Prepend(Name).Prepend(Id).Where(spelling => spelling.Length > 0);

    public static FhirLocation Read(FhirJson resource) => new(
        resource["id"].Name,
        resource["name"].Name,
        [.. resource["identifier"].Items().Select(identifier => identifier["value"].Name)],
        FhirReference.TargetOf(resource["partOf"]));
}
