using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>What staff made of a decision, or of its advice for one patient. It is recorded, and changes no state.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class StaffResponse : UnitEvent
{
    /// <summary>The decision's id.</summary>
    public required string Decision { get; init; }

    /// <summary>The one patient in its queue whom this is about; null for the whole decision.</summary>
    public string? Visit { get; init; }

    /// <summary>Whether they followed it.</summary>
    public required bool Accepted { get; init; }

    /// <summary>A code of up to 40 letters, digits, dots, hyphens and underscores. Any other text is stored as <c>other</c>.</summary>
    public string? Reason { get; init; }

    /// <summary>Who responded, as the server authenticated them. A feed cannot set it.</summary>
    [JsonInclude]
    internal string? By { get; init; }

    /// <summary>A copy with <see cref="By"/> set.</summary>
    internal StaffResponse WithResponder(string caller) => new()
    {
        Id = Id,
        At = At,
        Unit = Unit,
        Decision = Decision,
        Visit = Visit,
        Accepted = Accepted,
        Reason = Reason,
        By = caller,
    };
}
