using System.Text.Json.Serialization;
using Hospital.Policies.Sites;
using Hospital.Training.Fitting;
using Hospital.Training.Statistics;
using NodaTime;

namespace Hospital.Training.Shadow;

/// <summary>
/// Everything that shadow evaluation found, over the patients who arrived from <see cref="From"/> to <see cref="To"/>. It names no
/// visit.
/// </summary>
internal sealed record ShadowResult
{
    public required string Unit { get; init; }

    public required Instant From { get; init; }

    public required Instant To { get; init; }

    public required int? Beds { get; init; }

    public required ShadowConclusion Verdict { get; init; }

    public required Calibration Calibration { get; init; }

    public required Observed Observed { get; init; }

    public required OrderedDictionary<string, PolicyEffect> Policies { get; init; }

    /// <summary>Each under today's priority; null where the unit has no areas and shifts.</summary>
    public required OrderedDictionary<string, PolicyEffect>? Staffing { get; init; }

    public required IReadOnlyList<FittedValue> Model { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    [JsonIgnore]
    public ChartData Pictures { get; init; } = null!;
}

/// <param name="Code">One of <c>untrusted</c>, <c>unchecked</c>, <c>no-gain</c> and <c>gain</c>.</param>
/// <param name="Headline">In plain words.</param>
/// <param name="Details">Why, and who would wait longer.</param>
internal sealed record ShadowConclusion(string Code, string Headline, IReadOnlyList<string> Details);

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

internal sealed record Observed(
    int Visits, double MeanWaiting, double MeanInBed, int PeakPresent, OrderedDictionary<string, ObservedClass> Classes);

internal sealed record ObservedClass(
    int Visits, double VisitMinutes, double WaitMinutes, double Wait90Minutes, double? WithinTargetShare, double LeftShare);

/// <summary>Staff admitted one class where the policy would have taken another, so many times.</summary>
internal sealed record Disagreement(string Admitted, string Advised, int Count);

/// <summary>One policy. Every change is from the simulated practice, over the same patients.</summary>
internal sealed record PolicyEffect
{
    /// <summary>Null where no real admission had two classes waiting.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Agreement { get; init; }

    public int? Choices { get; init; }

    public IReadOnlyList<Disagreement>? Differences { get; init; }

    public required Estimate Cost { get; init; }

    public required Estimate CostChange { get; init; }

    /// <summary>The classes whose mean wait would rise by half a minute or more.</summary>
    public required IReadOnlyList<string> WaitLonger { get; init; }

    public required OrderedDictionary<string, ClassEffect> Classes { get; init; }
}

internal sealed record ClassEffect(
    Estimate WaitMinutes, Estimate LeftShare, Estimate? WithinTargetShare, Estimate WaitChangeMinutes, Estimate LeftShareChange);

/// <summary>The series behind a report's charts.</summary>
/// <param name="Unit">The fitted unit.</param>
/// <param name="TrainedFrom">When the history starts.</param>
/// <param name="Arrivals">By class, then by hour of the day.</param>
/// <param name="Waiting">The mean head count, by hour of the day.</param>
/// <param name="InBed">The same.</param>
/// <param name="WaitQuantiles">By class, the minutes by which each hundredth of those seen had a bed.</param>
/// <param name="BlockWeeks">The weeks in each point of the next two.</param>
/// <param name="ObservedWaits">The mean wait in each block.</param>
/// <param name="SimulatedWaits">The same, for the simulated practice.</param>
internal sealed record ChartData(
    Unit Unit,
    Instant TrainedFrom,
    double[][] Arrivals,
    double[] Waiting,
    double[] InBed,
    double[][] WaitQuantiles,
    int BlockWeeks,
    double[] ObservedWaits,
    double[] SimulatedWaits);
