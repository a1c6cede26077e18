using System.Text.RegularExpressions;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Words that hint at a role in a name that is not a usual one. A column's values must bear the hint out.</summary>
/// <remarks>Each is matched against a name's words, in lower case with spaces between them.</remarks>
internal static partial class ColumnKeywords
{
    // The time of a plan, of paperwork, or of somebody other than the patient.
    private const string NotOfOtherEvent =
        @"^(?!.*\b(expected|estimated|planned|scheduled|order(ed)?|request(ed)?|ready|decision|summary|letter|prev(ious)?|last|next"
        + @"|ambulance|ems|scene|lab|imaging|result|specialist|specialty|inpatient|ward|icu)\b)";

    private const string Clinician = "provider|doctor|dr|physician|clinician|practitioner|md";

    [GeneratedRegex(NotOfOtherEvent + $@"(?!.*\b({Clinician}|triage|room|bed)\b).*\b(arriv|present|regist|check ?in)")]
    public static partial Regex Arrival();

    [GeneratedRegex(
        NotOfOtherEvent + @"(?!.*\b(triage|end(ed)?|stop|out|complete|completed|finish|finished|disch\w*|dispo\w*|admi\w*)\b)"
        + $@".*\b({Clinician}|seen|roomed|room|bed|bedded|cubicle|treat\w*|exam\w*|care|commence\w*|medical|clinical)\b")]
    public static partial Regex Seen();

    [GeneratedRegex(NotOfOtherEvent + $@"(?!.*\b({Clinician}|triage)\b).*\b(depart(ure|ed|s)?|discharged?|exit(ed)?|check ?out|leaves?)\b")]
    public static partial Regex Departure();

    [GeneratedRegex(@"\b(acuity|esi|ctas|ats|mts|urgency|triage (cat\w*|level|code|class|priority|colou?r|grade|group))\b")]
    public static partial Regex Acuity();

    [GeneratedRegex(@"\b(dispo\w*|outcome|status|separation|discharge|departure)\b")]
    public static partial Regex Outcome();
}
