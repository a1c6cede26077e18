using System.Collections.Immutable;
using System.Text.Json;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a site file's <c>feed.needs</c> or <c>feed.cohorts</c>.</summary>
internal sealed class NeedSourceReader(NeedVocabulary vocabulary, bool givesCohort)
{
    private const int MaxSources = 64;

    private string Key => givesCohort ? "cohorts" : "needs";

    private string FhirElement => givesCohort ? NeedSource.Gender : NeedSource.SpecialArrangement;

    private IReadOnlySet<string> Declared => givesCohort ? vocabulary.Cohorts : vocabulary.Needs;

    public ImmutableArray<NeedSource> Read(JsonCursor feed)
    {
        if (feed[Key] is not { } list)
            return [];

        ImmutableArray<NeedSource> sources = [.. list.Items(MaxSources, source => source).Select(ReadSource)];
        SiteReader.RequireDistinct(list, sources.Select(source => source.Name));
        return sources;
    }

    /// <summary>These say where and when, so a rejection keeps them as they were sent.</summary>
    private static bool IsKeptAsSent(Hl7Field field) =>
        field is { Segment: "MSH" or "EVN" or "NPU" } or { Segment: "PV1", Field: 2 or 3 or 19 or 44 or 45 };

    private NeedSource ReadSource(JsonCursor json, int index)
    {
        json.AllowOnly("field", "observation", "codes", "emptyMeansNone");
        if (json["field"].HasValue == json["observation"].HasValue)
            throw json.Error("must have either \"field\" or \"observation\"; give each its own entry.");

        var source = new NeedSource
        {
            Path = $"feed.{Key}[{index}]",
            Name = (json["field"] ?? json.Required("observation")).Text(),
            GivesCohort = givesCohort,
            IsObservation = json["observation"] is not null,
            Field = json["field"] is { } field ? ReadField(field) : null,
            EmptyMeansNone = json["emptyMeansNone"]?.Flag() ?? false,
            Codes = ReadCodes(json.Required("codes")),
        };

        if (source is { EmptyMeansNone: true, Field: null })
            throw json.Error("has \"emptyMeansNone\", which is only for a field of HL7 v2; remove it.");

        return source;
    }

    /// <summary>Null for an element of FHIR.</summary>
    private Hl7Field? ReadField(JsonCursor json)
    {
        if (json.Text() == FhirElement)
            return null;

        var field = Hl7Field.Parse(json.Text()) ?? throw json.Mismatch($"a field such as \"PID-8\" or \"ZPV-3.1\", or \"{FhirElement}\"");
        if (field.Segment == "OBX")
            throw json.Error("is in every observation; give the code of one, from OBX-3, as \"observation\".");
        if (IsKeptAsSent(field))
            throw json.Error("is kept as it was sent, so it must hold no health data; have the sender use another field.");

        return field;
    }

    private Dictionary<string, ImmutableArray<string>> ReadCodes(JsonCursor json)
    {
        var codes = json.Keys();
        if (codes.Count == 0)
            throw json.Error("is empty; list each code that the sender uses, with what it means.");

        SiteReader.RequireDistinct(json, codes);
        return codes.ToDictionary(code => code, code => ReadMeaning(json.Required(code)), StringComparer.OrdinalIgnoreCase);
    }

    private ImmutableArray<string> ReadMeaning(JsonCursor json)
    {
        if (json.Kind != JsonValueKind.Array)
            return [ReadDeclared(json)];

        return json.Items(givesCohort ? 1 : NeedsReader.MaxEquipment, ReadDeclared);
    }

    private string ReadDeclared(JsonCursor json)
    {
        var word = json.Text();
        if (Declared.FirstOrDefault(declared => declared.Equals(word, StringComparison.OrdinalIgnoreCase)) is { } spelling)
            return spelling;

        var causeAndCure = givesCohort
            ? "no unit lists; add it to a unit's \"cohorts\""
            : "is not \"alone\", and which no bed of the site has; add it to a bed's \"has\"";
        throw json.Error($"is {MessageText.Quote(word)}, which {causeAndCure}, or write [] for a code that means none.");
    }
}
