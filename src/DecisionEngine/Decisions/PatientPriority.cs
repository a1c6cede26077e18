using System.Text.Json.Serialization;

namespace Hospital.DecisionEngine.Decisions;

/// <summary>Which patient is next.</summary>
public sealed class PatientPriority() : Decision(TypeName)
{
    internal const string TypeName = "patient-priority";

    /// <summary>How many wait in all.</summary>
    public required int Waiting { get; init; }

    /// <summary>The first 100, in order.</summary>
    public required IReadOnlyList<QueuedPatient> Queue { get; init; }
}

/// <summary>A waiting patient's place in the queue.</summary>
public sealed class QueuedPatient
{
    /// <summary>The visit's id.</summary>
    public required string Visit { get; init; }

    /// <summary>The class's id. For a patient who needs triage, what the feed said, if anything.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Class { get; init; }

    /// <summary>The patient has no known class, and is ranked as the unit's default class.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NeedsTriage { get; init; }

    /// <summary>Whole minutes, at the decision's time.</summary>
    public required int WaitedMinutes { get; init; }

    /// <summary>Whether there is a bed and a nurse for the patient now.</summary>
    public required bool Admit { get; init; }

    /// <summary>Where, for a patient to admit.</summary>
    public string? Area { get; init; }

    /// <summary>Which free bed, where beds have names.</summary>
    public string? Bed { get; init; }

    /// <summary>The area is not one of the class's own, which have no room.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Overflow { get; init; }

    /// <summary>
    /// One of <c>protected</c>, <c>escalate</c>, <c>overdue</c>, <c>needs-triage</c>, <c>held</c>, <c>reserved</c> and <c>policy</c>.
    /// </summary>
    public required Reason Reason { get; init; }
}
