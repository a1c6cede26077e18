using System.Collections.Immutable;
using Hospital.Policies.Durations;

namespace Hospital.Policies.Sites;

/// <summary>A triage level or kind of patient. The site file's manual gives each member's meaning.</summary>
internal sealed record PatientClass
{
    // Keeps the leaving rate finite where half the patients leave at once.
    private const double MinMedianPatienceHours = 1e-3;

    public required string Id { get; init; }

    /// <summary>What reasons call it: its name, or "Class 3".</summary>
    public required string Name { get; init; }

    public required ImmutableArray<string> Aliases { get; init; }

    public required bool Protected { get; init; }

    public required double? TargetMinutes { get; init; }

    public required double? MaxWaitMinutes { get; init; }

    public required double? MeanWaitLimitMinutes { get; init; }

    public required Ratio Ratio { get; init; }

    public required int? Limit { get; init; }

    public required Cost Cost { get; init; }

    /// <summary>In models only, the share with each need. Needs are independent of each other.</summary>
    public required ImmutableArray<Share> NeedShares { get; init; }

    /// <summary>In models only; they add up to 1. Empty where the cohorts are even.</summary>
    public required ImmutableArray<Share> CohortShares { get; init; }

    /// <summary>Patients an hour (λ).</summary>
    public required HourlyProfile? Arrivals { get; init; }

    /// <summary>From arrival until a patient can be called. Null where they can be at once.</summary>
    public required Distribution? Triage { get; init; }

    public required Distribution? Stay { get; init; }

    /// <summary>In models only, when in the day its stays end. Null where they end as they are drawn.</summary>
    public required DischargeHours? DischargeHours { get; init; }

    /// <summary>In models only, who asks for a bed in another unit when their stay ends. The rest leave the site.</summary>
    public ImmutableArray<NextUnit> Next { get; init; } = [];

    /// <summary>Null where patients wait as long as it takes.</summary>
    public required Distribution? Patience { get; init; }

    public required Slowdown? Slowdown { get; init; }

    /// <summary>The constant rate with the same median patience (θ). A mean may not exist.</summary>
    public double LeavingRate => Patience is null ? 0 : Math.Log(2) / Math.Max(MinMedianPatienceHours, Patience.Quantile(0.5));

    /// <summary>The cost of one patient's hour of waiting, with the risk that they leave in it.</summary>
    public double HourlyCost => Cost.Waiting + (LeavingRate * Cost.Leaving);
}
