namespace Hospital.Adapters.Feeds;

/// <summary>Where a message puts a patient, in the site's terms.</summary>
/// <param name="Unit">Null for somewhere outside the site's units.</param>
/// <param name="InBed">Otherwise they wait.</param>
/// <param name="Area">If the site file says.</param>
/// <param name="Bed">If it has a name.</param>
internal sealed record PatientLocation(string? Unit, bool InBed = false, string? Area = null, string? Bed = null)
{
    public static readonly PatientLocation Outside = new(Unit: null);

    public static PatientLocation WaitingIn(string? unit) => new(unit);
}
