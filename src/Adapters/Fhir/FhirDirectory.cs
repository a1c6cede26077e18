namespace Hospital.Adapters.Fhir;

/// <summary>What has been read of the resources to which Encounters refer, in one request or in all of a command's files.</summary>
internal sealed class FhirDirectory
{
    public LocationDirectory Locations { get; } = new();

    /// <summary>Each Patient's gender, by what a reference to it gives. It is empty unless the site file maps that.</summary>
    public Dictionary<string, string> Genders { get; } = [];

    /// <param name="patient">Nothing else of it is read.</param>
    /// <param name="fullUrl">Of its entry in a Bundle; otherwise empty.</param>
    public void AddPatient(FhirJson patient, string fullUrl)
    {
        string[] targets = [FhirReference.IdIn(fullUrl), patient["id"].Text];
        foreach (var target in targets.Where(target => target.Length > 0))
            Genders[target] = patient["gender"].Text;
    }
}
