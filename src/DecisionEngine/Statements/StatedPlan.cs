using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>What a message says of where a patient is to go next, and when.</summary>
internal sealed record StatedPlan
{
    public PlanChange Change { get; init; }

    /// <summary>The place that is pending, if it names one.</summary>
    public StatedPlace? To { get; init; }

    public Instant? DischargeAt { get; init; }

    /// <summary>It has an inpatient in the unit that the site file shows to be the emergency department.</summary>
    public bool IsInpatientInEmergencyUnit { get; init; }

    /// <summary>A plan that says nothing is not stored.</summary>
    public StatedPlan? UnlessEmpty() => this == new StatedPlan() ? null : this;
}

/// <summary>These numbers are stored in the journal.</summary>
internal enum PlanChange
{
    /// <summary>A pending place that it names is only that of a request which already stands.</summary>
    None = 0,
    BecomesInpatient = 1,
    BecomesOutpatient = 2,
    PendingAdmission = 3,
    CancelPendingAdmission = 4,
    PendingTransfer = 5,
    CancelPendingTransfer = 6,
    CancelPendingDischarge = 7,
}
