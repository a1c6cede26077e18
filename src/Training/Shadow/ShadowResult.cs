using System.Text.Json.Serialization;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Fitting;
using NodaTime;

namespace Hospital.Training.Shadow;

/// <summary>What shadow evaluation found, over the patients who arrived from <see cref="From"/> to <see cref="To"/>.</summary>
/// <remarks>It names no visit. Its properties are the fields of <c>shadow --json</c>.</remarks>
internal sealed record ShadowResult
{
    public required string Unit { get; init; }

    public required Instant From { get; init; }

    public required Instant To { get; init; }

    public required int? Beds { get; init; }

    /// <summary>Null unless the history is trusted.</summary>
    public required Levers? Levers { get; init; }

    public required ShadowConclusion Verdict { get; init; }

    public required Calibration Calibration { get; init; }

    public required Observed Observed { get; init; }

    public required Bottleneck Bottleneck { get; init; }

    public required WaitCauses Waits { get; init; }

    public required BedTime BedTime { get; init; }

    public required PracticeSummary Practice { get; init; }

    public required OrderedDictionary<string, PolicyEffect> Policies { get; init; }

    /// <summary>The policies that this history cannot judge, each with the reason.</summary>
    public required OrderedDictionary<string, string> Unjudged { get; init; }

    /// <summary>What holds and overflow would be worth; null where the site file allows either already.</summary>
    public required AllowanceEffect? Allowance { get; init; }

    /// <summary>Each under today's priority; null where the unit has no areas and shifts.</summary>
    public required OrderedDictionary<string, PolicyEffect>? Staffing { get; init; }

    /// <summary>What those figures rest on; null where there are none.</summary>
    public required Evidence? StaffingEvidence { get; init; }

    /// <summary>The same in a sentence, with the reason.</summary>
    public required string? StaffingBasis { get; init; }

    /// <summary>Of capacity.</summary>
    public required OrderedDictionary<string, ChangeEffect> Changes { get; init; }

    public required IReadOnlyList<FittedValue> Model { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    [JsonIgnore]
    public ChartData Charts { get; init; } = null!;
}
