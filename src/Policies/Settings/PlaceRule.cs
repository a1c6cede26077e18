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
    /// <param name="place">The unit, room and bed that a message names, or the first of those.</param>
    public bool Matches(ReadOnlySpan<string> place)
    {
        for (var i = 0; i < Parts.Length; i++)
        {
            var part = i < place.Length ? place[i] : "";
            if (!PartMatches(part, pattern: Parts[i]))
                return false;
        }

        return true;
    }

    private static bool PartMatches(string part, string pattern)
    {
        if (pattern.EndsWith('*'))
            return part.StartsWith(pattern[..^1], StringComparison.OrdinalIgnoreCase);

        return part.Equals(pattern, StringComparison.OrdinalIgnoreCase);
    }
}
