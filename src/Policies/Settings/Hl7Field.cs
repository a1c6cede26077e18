using System.Globalization;
using System.Text.RegularExpressions;

namespace Hospital.Policies.Settings;

/// <summary>A field of an HL7 v2 message as a site file names it, such as <c>PV2-25</c> or <c>ZED-3.1</c>.</summary>
/// <param name="Segment">Such as PV2.</param>
/// <param name="Field">From 1.</param>
/// <param name="Component">From 1; null if none is named.</param>
internal sealed partial record Hl7Field(string Segment, int Field, int? Component)
{
    /// <summary>Null for text of any other form.</summary>
    public static Hl7Field? Parse(string text)
    {
        var match = Pattern().Match(text);
        if (!match.Success)
            return null;

        int? component = match.Groups["component"].Success ? NumberIn(match.Groups["component"]) : null;
        return new Hl7Field(match.Groups["segment"].Value, NumberIn(match.Groups["field"]), component);
    }

    private static int NumberIn(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\A(?<segment>[A-Z][A-Z0-9]{2})-(?<field>[1-9][0-9]{0,2})(?:\.(?<component>[1-9][0-9]?))?\z")]
    private static partial Regex Pattern();
}
