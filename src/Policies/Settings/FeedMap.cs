using System.Collections.Immutable;

namespace Hospital.Policies.Settings;

/// <summary>A site file's <c>feed</c>: how to read HL7 and FHIR.</summary>
/// <param name="Places">The first that matches holds.</param>
/// <param name="AcuityCode">The OBX that holds the class.</param>
/// <param name="AcuityField">Another field that does, as segment, field and component.</param>
/// <param name="LeftOutcomes">The outcome codes that mean leaving unseen.</param>
/// <param name="OtherOutcomes">Those that are known not to.</param>
/// <param name="Facility">The sending or receiving facility that means this site, in a worker that holds several.</param>
internal sealed record FeedMap(
    ImmutableArray<PlaceRule> Places,
    string AcuityCode,
    (string Segment, int Field, int Component)? AcuityField,
    ImmutableArray<string> LeftOutcomes,
    ImmutableArray<string> OtherOutcomes,
    string? Facility)
{
    private const string LoincAcuityAssessment = "11283-9";

    /// <summary>For a site file with no <c>feed</c>.</summary>
    public static readonly FeedMap None =
        new(Places: [], AcuityCode: LoincAcuityAssessment, AcuityField: null, LeftOutcomes: [], OtherOutcomes: [], Facility: null);
}
