using System.Globalization;
using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>Takes from one Encounter, of R4 or R5, the few fields that bear on beds.</summary>
internal sealed class EncounterReader(FhirJson encounter, BundleEntry entry, FeedRules rules)
{
    private const string DateOnlyForm = "YYYY-MM-DD";
    private const int MaxIdentifiers = 20;

    private readonly MessageNotes _notes = new();

    /// <summary>The deletion of an Encounter that a Bundle's entry asks for or records; null for any other entry.</summary>
    public static EncounterVersion? ReadDeletion(FhirJson bundleEntry)
    {
        var url = bundleEntry["request"]["url"].Name;
        if (bundleEntry["request"]["method"].Text != "DELETE" || !url.Contains("Encounter/", StringComparison.Ordinal))
            return null;

        return new EncounterVersion
        {
            Digest = bundleEntry.Digest(),
            Id = FhirReference.IdIn(url),
            Status = EncounterStatus.Cancelled,
            LastUpdated = IsoTime.Parse(bundleEntry["response"]["lastModified"].Text, DateTimeZone.Utc),
        };
    }

    public EncounterVersion Read()
    {
        var identifiers = encounter["identifier"].Items(MaxIdentifiers).Where(identifier => identifier["value"].Name.Length > 0).ToList();
        var others = identifiers.Where(identifier => !IsOfType(identifier, "MR"));
        var visitNumbers = identifiers.Where(identifier => IsOfType(identifier, "VN")).Select(number => number["value"].Name);
        var settings = encounter["class"].Codes().Select(code => code[..1].ToUpperInvariant()).ToList();
        var hasVersionNumber = long.TryParse(encounter["meta"]["versionId"].Text, CultureInfo.InvariantCulture, out var versionNumber);
        return new EncounterVersion
        {
            Digest = encounter.Digest(),
            Id = ReadId(hasIdentifiers: identifiers.Count > 0),
            VisitNumber = visitNumbers.FirstOrDefault(),
            Identifiers = [.. others.Select(other => new PlainPatientId(other["value"].Name, Issuer: other["system"].Text))],
            PartOf = ReadPartOf(),
            PartOfIdentifier = FhirReference.TargetOf(encounter["partOf"]) is { Length: > 0 } target ? target : null,
            Status = ReadStatus(),
            Setting = settings.Contains("E") ? "E" : settings.FirstOrDefault(),
            LastUpdated = ReadTime(encounter["meta"]["lastUpdated"], "meta.lastUpdated") is { IsDateOnly: false } time ? time.At : null,
            VersionNumber = hasVersionNumber ? versionNumber : null,
            Period = ReadPeriod(Either(encounter["period"], encounter["actualPeriod"]), "period"),
            StatusHistory = [.. encounter["statusHistory"].Items().Select(ReadStatusPeriod)],
            Locations = [.. encounter["location"].Items().Where(HasBeenUsed).Select(ReadLocation)],
            PendingLocations = [.. encounter["location"].Items().Where(location => !HasBeenUsed(location)).Select(ReadLocation)],
            PlannedEnd = ReadTime(encounter["plannedEndDate"], "plannedEndDate"),
            Priority = encounter["priority"].Spellings(),
            Outcome = Either(encounter["hospitalization"], encounter["admission"])["dischargeDisposition"].Spellings(),
            Needs = rules.Map.NeedSources.IsEmpty ? null : new EncounterNeeds(encounter),
            Notes = _notes,
        };
    }

    private static FhirJson Either(FhirJson inR4, FhirJson inR5) => inR4.Exists ? inR4 : inR5;

    private static bool IsOfType(FhirJson identifier, string type) => identifier["type"].Codes().Contains(type);

    private static bool HasBeenUsed(FhirJson location) => location["status"].Text is not ("planned" or "reserved");

    private static EncounterStatus StatusOf(string code) => code.ToUpperInvariant() switch
    {
        "PLANNED" or "UNKNOWN" => EncounterStatus.NotBegun,
        "ARRIVED" => EncounterStatus.Arrived,
        "TRIAGED" => EncounterStatus.Triaged,
        "IN-PROGRESS" or "ONLEAVE" or "ON-HOLD" => EncounterStatus.InProgress,
        "FINISHED" or "COMPLETED" or "DISCHARGED" or "DISCONTINUED" or "DEPARTED" => EncounterStatus.Finished,
        "CANCELLED" or "ENTERED-IN-ERROR" => EncounterStatus.Cancelled,
        _ => EncounterStatus.Missing,
    };

    /// <summary>A sender that gives no id makes up a new URL each time, so that is the last thing to go by.</summary>
    private string ReadId(bool hasIdentifiers)
    {
        var id = encounter["id"].Name;
        if (id.Length > 0 || hasIdentifiers)
            return id;

        var inUrl = FhirReference.IdIn(entry.FullUrl);
        return FeedText.IsValidName(inUrl) ? inUrl : "";
    }

    private string? ReadPartOf()
    {
        var url = encounter["partOf"]["reference"].Text;
        if (url.Length == 0 || url.Contains('?', StringComparison.Ordinal))
            return null;

        var target = FhirReference.TargetOf(encounter["partOf"]);
        return target.Length > 0 ? entry.IdsByTarget.GetValueOrDefault(target, target) : null;
    }

    /// <summary>R5 has the Encounter in progress from the door, and says in the subject's status how far the patient has got.</summary>
    private EncounterStatus ReadStatus()
    {
        var status = StatusOf(encounter["status"].Text);
        if (encounter["status"].Text == "unknown" && Either(encounter["period"], encounter["actualPeriod"])["end"].Exists)
            return EncounterStatus.Finished;
        if (status != EncounterStatus.InProgress)
            return status;

        var ofSubject = encounter["subjectStatus"].Codes().Select(StatusOf);
        return ofSubject.FirstOrDefault(
            each => each is EncounterStatus.Arrived or EncounterStatus.Triaged or EncounterStatus.Finished, defaultValue: status);
    }

    private StatusPeriod ReadStatusPeriod(FhirJson past) => new(StatusOf(past["status"].Text), ReadPeriod(past["period"], "statusHistory"));

    private LocationEntry ReadLocation(FhirJson location)
    {
        var reference = location["location"];
        var target = FhirReference.TargetOf(reference);
        var contained = encounter["contained"].Items().FirstOrDefault(resource => resource["id"].Text == target);
        return new LocationEntry(target, reference["display"].Name, ReadPeriod(location["period"], "location.period"))
        {
            Contained = reference["reference"].Text.StartsWith('#') && contained.Exists ? FhirLocation.Read(contained) : null,
            IsActive = location["status"].Text == "active",
            IsCompleted = location["status"].Text == "completed",
            IsRoomOrBed = Either(location["physicalType"], location["form"]).Codes().Any(code => code is "ro" or "bd"),
        };
    }

    private TimePeriod ReadPeriod(FhirJson period, string path) => new(ReadTime(period["start"], path), ReadTime(period["end"], path));

    private FhirTime? ReadTime(FhirJson json, string path)
    {
        if (!json.Exists)
            return null;

        var text = json.Text;
        var isDateOnly = text.Length == DateOnlyForm.Length;
        if (IsoTime.Parse(isDateOnly ? $"{text}T00:00" : text, rules.Zone) is { } at)
            return new FhirTime(at, isDateOnly);

        _notes.Doubt($"a time in Encounter.{path} was not ISO 8601 with at least a day, and was passed over");
        return null;
    }
}
