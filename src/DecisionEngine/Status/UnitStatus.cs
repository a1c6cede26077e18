using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Json;
using NodaTime;

namespace Hospital.DecisionEngine.Status;

/// <summary>A unit as the feed has it now.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class UnitStatus
{
    /// <summary>The unit's id.</summary>
    public required string Unit { get; init; }

    /// <summary>When this was read.</summary>
    public required Instant At { get; init; }

    /// <summary>The time of the unit's newest event, or when it came if that was earlier. Advice is only as fresh as this.</summary>
    public Instant? LastEventAt { get; init; }

    /// <summary>Everybody who waits, by arrival.</summary>
    public required IReadOnlyList<PatientStatus> Waiting { get; init; }

    /// <summary>Everybody in a bed, by arrival.</summary>
    public required IReadOnlyList<PatientStatus> InBed { get; init; }

    /// <summary>Every area, in listed order.</summary>
    public required IReadOnlyList<AreaStatus> Areas { get; init; }

    /// <summary>The beds that are free, but that nobody can have because of who is in their rooms.</summary>
    public IReadOnlyList<BlockedBed> BlockedBeds { get; init; } = [];

    /// <summary>What looks wrong in the feed. Nothing here is corrected or hidden.</summary>
    public required IReadOnlyList<Conflict> Flags { get; init; }

    /// <summary>The priority decision that is in force.</summary>
    public PatientPriority? Priority { get; init; }

    /// <summary>The plan of the shift that is on.</summary>
    public NurseAssignment? Plan { get; init; }

    /// <summary>How often staff followed the advice.</summary>
    public required Scorecard Scorecard { get; init; }
}

/// <summary>A patient who is in the unit.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class PatientStatus
{
    /// <summary>The visit's id.</summary>
    public required string Visit { get; init; }

    /// <summary>The class's id. For a patient who needs triage, what the feed said, if anything.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Class { get; init; }

    /// <summary>The patient has no known class.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NeedsTriage { get; init; }

    /// <summary>When the wait began.</summary>
    public required Instant ArrivedAt { get; init; }

    /// <summary>When the patient first took a bed.</summary>
    public Instant? AdmittedAt { get; init; }

    /// <summary>The area of a patient in a bed: as the feed gave it, or else <see cref="Presumed"/>.</summary>
    public string? Area { get; init; }

    /// <summary>The feed gave no area, so <see cref="Area"/> is the first that had room when the patient was admitted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Presumed { get; init; }

    /// <summary>The bed's name, if the feed gave it.</summary>
    public string? Bed { get; init; }

    /// <summary>What their bed must offer, if anything. <c>unknown</c> stands for needs that the site file does not declare.</summary>
    public IReadOnlyList<string>? Needs { get; init; }

    /// <summary>With whom they may share a room, if the feed gave it.</summary>
    public string? Cohort { get; init; }

    /// <summary>Set on a boarder: a patient who is here, and needs a bed elsewhere.</summary>
    public RequestStatus? Request { get; init; }

    /// <summary>For a patient who waits for a bed here by a request, the unit in which they are meanwhile.</summary>
    public string? BoardsIn { get; init; }

    /// <summary>The bed here that staff have assigned to such a patient.</summary>
    public string? AssignedBed { get; init; }

    /// <summary>When staff expect the patient to leave.</summary>
    public Instant? ExpectedDischargeAt { get; init; }

    /// <summary>Set on a patient who waits, and is not advised in.</summary>
    public WaitingFor? WaitingFor { get; init; }
}

/// <summary>The bed that a boarder waits for.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class RequestStatus
{
    /// <summary>The unit that was asked; null for a bed outside the site, or where the feed names none.</summary>
    public string? To { get; init; }

    /// <summary>When a bed was first asked for there.</summary>
    public required Instant Since { get; init; }

    /// <summary>When a bed was first asked for anywhere.</summary>
    public required Instant BoardingSince { get; init; }

    /// <summary>The bed there that staff have assigned.</summary>
    public string? Bed { get; init; }
}

/// <summary>An area's capacity, and how much of it is in use.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class AreaStatus
{
    /// <summary>The area's id.</summary>
    public required string Area { get; init; }

    /// <summary>Beds that are open or taken, less those kept for boarders; null for no limit.</summary>
    public int? Beds { get; init; }

    /// <summary>Patients in a bed.</summary>
    public required int Patients { get; init; }

    /// <summary>Its share of this shift's nurses; null for no limit.</summary>
    public int? Nurses { get; init; }

    /// <summary>The whole nurses that its patients need.</summary>
    public required int NursesNeeded { get; init; }
}

/// <summary>A free bed that its room's occupants block.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class BlockedBed
{
    internal const string ByIsolation = "isolation";
    internal const string ByCohort = "cohort";

    /// <summary>The bed's name.</summary>
    public required string Bed { get; init; }

    /// <summary>Its room's name.</summary>
    public required string Room { get; init; }

    /// <summary><c>isolation</c>; or <c>cohort</c>, where an occupant's is not known or the feed has mixed them.</summary>
    public required string Cause { get; init; }
}

/// <summary>Something in the feed that cannot be right, or that needs a look.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class Conflict
{
    /// <summary>For programs. New codes may be added.</summary>
    public required string Code { get; init; }

    /// <summary>For people.</summary>
    public required string Text { get; init; }

    /// <summary>The visit concerned, if it is about one.</summary>
    public string? Visit { get; init; }
}
