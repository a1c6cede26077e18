using System.Collections.Immutable;

namespace Hospital.Policies.Settings;

/// <summary>What a place of a feed is to the site.</summary>
/// <param name="Parts">
/// Its unit, room and bed. Each matches in any case, or by its start if it ends in *. One left out matches anything.
/// </param>
/// <param name="Unit">Null for a place outside the site's units.</param>
/// <param name="Area">The area, if it is one.</param>
/// <param name="Waiting">True for a waiting room, false for a bed; null to tell by whether a room or bed is named.</param>
/// <param name="Visiting">A place such as radiology, from which a patient comes back to the bed that they keep.</param>
internal sealed record PlaceRule(ImmutableArray<string> Parts, string? Unit, string? Area, bool? Waiting, bool Visiting)
{
    public bool Matches(ReadOnlySpan<string> place)
    {
        for (var i = 0; i < Parts.Length; i++)
        {
            var (pattern, part) = (Parts[i], i < place.Length ? place[i] : "");
            if (!(pattern is [.., '*']
                ? part.StartsWith(pattern[..^1], StringComparison.OrdinalIgnoreCase)
                : part.Equals(pattern, StringComparison.OrdinalIgnoreCase)))
                return false;
        }

        return true;
    }
}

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
    public static readonly FeedMap None = new([], "11283-9", null, [], [], null);
}
