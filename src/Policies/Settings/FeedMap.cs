using System.Collections.Immutable;

namespace Hospital.Policies.Settings;

/// <summary>A site file's <c>feed</c>: how to read HL7 and FHIR.</summary>
internal sealed record FeedMap
{
    /// <summary>For a site file with no <c>feed</c>.</summary>
    public static readonly FeedMap None = new();

    /// <summary>The first that matches holds.</summary>
    public ImmutableArray<PlaceRule> Places { get; init; } = [];

    /// <summary>The OBXs that hold the class. By default, LOINC's acuity assessment and its Emergency Severity Index.</summary>
    public ImmutableArray<string> AcuityCodes { get; init; } = ["11283-9", "75636-1"];

    /// <summary>Another field that does.</summary>
    public Hl7Field? AcuityField { get; init; }

    /// <summary>Where needs and cohorts are. With none, they are not read.</summary>
    public ImmutableArray<NeedSource> NeedSources { get; init; } = [];

    /// <summary>The outcome codes that mean leaving unseen.</summary>
    public ImmutableArray<string> LeftOutcomes { get; init; } = [];

    /// <summary>Those that are known not to.</summary>
    public ImmutableArray<string> OtherOutcomes { get; init; } = [];

    /// <summary>What the site's own codes for a bed's status mean, in any case. They come before the standard's.</summary>
    public IReadOnlyDictionary<string, BedCodeMeaning> BedStatuses { get; init; } = ImmutableDictionary<string, BedCodeMeaning>.Empty;

    /// <summary>Whether messages that are marked as training count, as they should on a site for rehearsals.</summary>
    public bool TakesTrainingMessages { get; init; }

    /// <summary>The sending or receiving facility that means this site, in a worker that holds several.</summary>
    public string? Facility { get; init; }
}

/// <summary>What a code for a bed's status means.</summary>
internal enum BedCodeMeaning
{
    Open,
    Closed,
    Cleaning,

    /// <summary>It changes nothing.</summary>
    Ignore,
}
