using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Settings;

namespace Hospital.Adapters.Fhir;

/// <summary>What in an Encounter may give needs or a cohort. It is in the sender's codes, and must not be kept.</summary>
internal sealed class EncounterNeeds
{
    private readonly List<List<string>> _arrangements;
    private readonly string? _containedGender;
    private readonly string _patient;

    public EncounterNeeds(FhirJson encounter)
    {
        var arrangements = encounter["hospitalization"]["specialArrangement"].Items().Concat(encounter["specialArrangement"].Items());
        _arrangements = [.. arrangements.Select(arrangement => arrangement.Spellings())];

        var subject = encounter["subject"]["reference"].Text;
        var contained = encounter["contained"].Items().FirstOrDefault(resource => $"#{resource["id"].Text}" == subject);
        _containedGender = contained.Exists ? contained["gender"].Text : null;
        _patient = FhirReference.IdOf("Patient", subject);
    }

    /// <summary>Null if it says nothing of either.</summary>
    public List<NeedReport>? Reports(VisitStatement version, FeedMap map, FhirDirectory directory, MessageNotes notes)
    {
        var reports = new List<NeedReport>();
        var gender = _containedGender ?? directory.Genders.GetValueOrDefault(_patient, "");

        // A dated version is the whole record, so what it no longer lists has ended.
        var listsArrangements = _arrangements.Count > 0 || version.Progress!.IsDated;
        foreach (var source in map.NeedSources)
        {
            if (source.IsElement(NeedSource.SpecialArrangement) && listsArrangements)
                reports.Add(source.Report(source.WordsOf(_arrangements, notes), version.At));
            else if (source.IsElement(NeedSource.Gender) && gender.Length > 0)
                reports.Add(source.Report(source.WordsOf([[gender]], notes), version.At));
            else if (source.IsElement(NeedSource.Gender))
                notes.Doubt("an Encounter came without its Patient's gender, so it gave no cohort");
        }

        return reports.Count > 0 ? reports : null;
    }
}
