namespace Hospital.DecisionEngine.Statements;

/// <summary>Where a message puts a patient.</summary>
/// <param name="Unit">Null for somewhere outside the site's units.</param>
/// <param name="InBed">Otherwise they wait.</param>
internal sealed record StatedPlace(string? Unit, bool InBed = false)
{
    public static readonly StatedPlace Outside = new(Unit: null);

    public string? Area { get; init; }

    /// <summary>If the bed has a name.</summary>
    public string? Bed { get; init; }

    /// <summary>The feed's name for the room, which may hold several beds.</summary>
    public string? Room { get; init; }

    public PlaceDetail Detail { get; init; }

    public StatedPlace AsWaiting() => new(Unit) { Detail = Detail };

    /// <summary>Whether it names a bed, a room or an area other than those of a place in the same unit.</summary>
    public bool NamesOtherBedThan(StatedPlace before)
    {
        if (Area is not null && Area != before.Area)
            return true;
        if (Bed is not null)
            return Bed != before.Bed;

        return Room is not null && before.Room is not null && Room != before.Room;
    }
}

/// <summary>How much of a place a message really gave. These numbers are stored in the journal.</summary>
internal enum PlaceDetail
{
    /// <summary>A bed, a waiting room, or somewhere outside.</summary>
    Exact = 0,

    /// <summary>The patient is taken to wait only because no room or bed is named.</summary>
    UnitOnly = 1,

    /// <summary>No unit is named. The one given holds only if nothing else says where the patient is.</summary>
    Guessed = 2,
}
