using System.Text.RegularExpressions;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>What the words for a row's activity, or for the place that it moves a patient to, mean.</summary>
internal static partial class ActivityWords
{
    /// <summary>Whether an activity is an admission, a transfer or a discharge, as in a hospital's record of its beds.</summary>
    public static bool IsMovement(string activity) => MovementPattern().IsMatch(CellParser.Normalise(activity));

    public static bool IsDischarge(string activity) => DischargePattern().IsMatch(CellParser.Normalise(activity));

    /// <summary>The half of a transfer that names the place which the patient leaves.</summary>
    public static bool IsTransferOut(string activity) => CellParser.Normalise(activity) is "transferout" or "moveout";

    /// <summary>Whether a stage of a log's lifecycle only plans its activity, or calls it off.</summary>
    public static bool IsOnlyPlanned(string stage) => PlannedPattern().IsMatch(stage);

    /// <summary>Whether a place is plainly no ward. A discharge lounge is one.</summary>
    public static bool IsOutside(string place) => OutsidePattern().IsMatch(CellParser.Phrase(place));

    [GeneratedRegex("^(ed|adt|patient)?(|admit(ted)?|admission|(transfer(red)?|moved?)(in|out)?|discharged?|census|update|a0[1-8])$")]
    private static partial Regex MovementPattern();

    [GeneratedRegex("^(adt|patient)?(discharged?|a03)$")]
    private static partial Regex DischargePattern();

    [GeneratedRegex("schedul|assign|withdraw|skip|plan|cancel", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlannedPattern();

    [GeneratedRegex(
        @"^(out|exit|end|left|dc|ama|snf|community|transfer(red)? out)$"
        + @"|\b(home|residence|external|outside|outgoing|died|dead|death|deceased|expired|morgue|mortuary|lwbs|departed|departure)\b"
        + @"(?!.* (ward|unit|lounge))|\bdischarged?\b(?!.* (lounge|ward|unit|suite|area|hub))"
        + @"|\b(an)?other (hospital|facility|provider|trust)|\bleft (the )?(hospital|department|without|against|before)|skilled nursing")]
    private static partial Regex OutsidePattern();
}
