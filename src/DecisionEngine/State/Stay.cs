using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>One stay in a unit, in the feed's own words, so that it holds under any site file.</summary>
/// <param name="Visit">The visit's id.</param>
/// <param name="ArrivedAt">When the wait began.</param>
/// <param name="LastAt">The time of the latest event about it.</param>
internal sealed record Stay(string Visit, Instant ArrivedAt, Instant LastAt)
{
    /// <summary>When it first took a bed; null while it waits.</summary>
    public Instant? AdmittedAt { get; init; }

    public string? Class { get; init; }

    public string? Area { get; init; }

    public string? Bed { get; init; }

    /// <summary>Null while the feed has said nothing of the patient's needs or cohort.</summary>
    public StatedNeeds? Needs { get; init; }

    /// <summary>Only a triage, a change of needs or a request says that the patient is here.</summary>
    public bool ArrivalMissing { get; init; }

    /// <summary>Set while the patient boards here.</summary>
    public OutgoingRequest? Request { get; init; }

    /// <summary>Set while the patient waits for a bed here, and boards in another unit.</summary>
    public IncomingRequest? Incoming { get; init; }

    public Instant? ExpectedDischargeAt { get; init; }

    /// <summary>Never negative, though a sender's clock may run ahead.</summary>
    public int WaitedMinutes(Instant now) => (int)Math.Max(0, ((AdmittedAt ?? now) - ArrivedAt).TotalMinutes);
}

/// <summary>A stay that is over.</summary>
internal readonly record struct EndedStay(Stay Stay, Instant At, bool LeftUnseen);

/// <summary>What a visit's open stay became at a moment; null if it ended there.</summary>
internal readonly record struct StayChange(Instant At, Stay? Stay);
