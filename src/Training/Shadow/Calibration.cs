namespace Hospital.Training.Shadow;

/// <summary>The hospital's own practice, simulated and held against what happened.</summary>
/// <param name="Trusted">They agree.</param>
/// <param name="Practice">The rule that best explains the earlier admissions.</param>
/// <param name="Problems">Where they do not agree.</param>
/// <param name="DailyCorrelation">Between the simulated and the real mean wait of each day.</param>
/// <param name="Classes">As simulated.</param>
internal sealed record Calibration(
    bool Trusted,
    string Practice,
    IReadOnlyList<string> Problems,
    double? DailyCorrelation,
    OrderedDictionary<string, ClassEffect> Classes);
