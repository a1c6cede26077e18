using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;
using NodaTime;

namespace Hospital.DecisionEngine.Decisions;

/// <summary>Where a shift's nurses go.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class NurseAssignment() : Decision(TypeName)
{
    internal const string TypeName = "nurse-assignment";

    /// <summary>When the shift starts or started.</summary>
    public required Instant ShiftStart { get; init; }

    /// <summary>The shift has not started. Its plan is made again when it does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Preview { get; init; }

    /// <summary>The whole nurses that are missing for the ratios, the minimums and the skills.</summary>
    public required int Shortfall { get; init; }

    /// <summary>The forecast that the plan and its expected waits go by; null where they go by the model's usual rates.</summary>
    public PlanForecast? Forecast { get; init; }

    /// <summary>Every area, in listed order.</summary>
    public required IReadOnlyList<AreaPlan> Areas { get; init; }
}

/// <summary>The arrivals that are forecast for the time that a plan covers.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class PlanForecast
{
    /// <summary>When the forecast was made.</summary>
    public required Instant MadeAt { get; init; }

    /// <summary>The patients whom it expects in the whole unit.</summary>
    public required int Arrivals { get; init; }

    /// <summary>The same at the model's usual rates.</summary>
    public required int UsualArrivals { get; init; }
}

/// <summary>One area's part of a plan.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class AreaPlan
{
    /// <summary>The area's id.</summary>
    public required string Area { get; init; }

    /// <summary>Its share for the shift.</summary>
    public required int Nurses { get; init; }

    /// <summary>The share less that of the usual split.</summary>
    public required int Change { get; init; }

    /// <summary>How many start there. It differs from the share until patients elsewhere, or here, have left.</summary>
    public required int Starting { get; init; }

    /// <summary>The mean wait that the model expects there this shift; null where the site has no model.</summary>
    public int? ExpectedWaitMinutes { get; init; }

    /// <summary>The same under the usual split.</summary>
    public int? UsualWaitMinutes { get; init; }

    /// <summary>Those who start there; empty without a roster of names.</summary>
    public required IReadOnlyList<NursePost> Staff { get; init; }

    /// <summary>The area's skills that nobody there has, if any.</summary>
    public IReadOnlyList<string>? MissingSkills { get; init; }

    /// <summary>Visits that no named nurse can take within the ratios, if any.</summary>
    public IReadOnlyList<string>? Uncovered { get; init; }

    /// <summary>One of <c>shortfall</c>, <c>minimum</c> and <c>policy</c>.</summary>
    public required Reason Reason { get; init; }
}

/// <summary>A nurse's patients at the start of a shift.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class NursePost
{
    /// <summary>The nurse's id on the roster.</summary>
    public required string Nurse { get; init; }

    /// <summary>The visits in the nurse's care.</summary>
    public required IReadOnlyList<string> Visits { get; init; }

    /// <summary>The area to go to once the patients here no longer need this nurse.</summary>
    public string? MovesTo { get; init; }
}
