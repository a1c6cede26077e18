using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Decisions;

/// <summary>Which patient is next.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class PatientPriority() : Decision(TypeName)
{
    internal const string TypeName = "patient-priority";

    /// <summary>How many wait in all.</summary>
    public required int Waiting { get; init; }

    /// <summary>The first 100, in order.</summary>
    public required IReadOnlyList<QueuedPatient> Queue { get; init; }

    /// <summary>A change of beds that would make one for a patient whom none suits. The queue does not count on it.</summary>
    public MoveSuggestion? Move { get; init; }

    /// <summary>The search for beds met its bound. Every advised bed suits, but a better arrangement may have been missed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool SearchCutShort { get; init; }
}

/// <summary>If one patient changed beds within their area, a waiting patient would have a bed that suits.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class MoveSuggestion
{
    /// <summary>The visit to move.</summary>
    public required string Visit { get; init; }

    /// <summary>Their bed.</summary>
    public required string From { get; init; }

    /// <summary>A free bed that suits them.</summary>
    public required string To { get; init; }

    /// <summary>The waiting visit that it would help.</summary>
    public required string For { get; init; }
}

/// <summary>A waiting patient's place in the queue.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class QueuedPatient
{
    internal const string AssignedCode = "assigned";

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

    /// <summary>Where, for a patient to admit or one whom staff have assigned a bed.</summary>
    public string? Area { get; init; }

    /// <summary>Which bed, where beds have names.</summary>
    public string? Bed { get; init; }

    /// <summary>The area is not one of the class's own, which have no room.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Overflow { get; init; }

    /// <summary>
    /// One of <c>protected</c>, <c>escalate</c>, <c>overdue</c>, <c>needs-triage</c>, <c>held</c>, <c>reserved</c>, <c>assigned</c>,
    /// <c>no-suitable-bed</c> and <c>policy</c>.
    /// </summary>
    public required Reason Reason { get; init; }

    /// <summary>Equal where two decisions send a patient to the same place, or have them wait for the same kind of reason.</summary>
    internal string AdviceKey => Admit ? $"{Visit}\n{Area}\n{Bed}" : $"{Visit}\n{Reason.Code}";
}
