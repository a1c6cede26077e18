using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>
/// A patient needs a bed in another unit, or outside the site. They board where they are, and wait in that unit's queue.
/// A later request replaces it, and a <see cref="Retraction"/> cancels it.
/// </summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class BedRequest : NeedsEvent
{
    /// <summary>The unit that is asked for a bed; null for a bed outside the site.</summary>
    public string? To { get; init; }

    /// <summary>The class as which the patient waits in <see cref="To"/>.</summary>
    public string? Class { get; init; }

    /// <summary>The area of <see cref="Bed"/>. A bed that the site file names implies it.</summary>
    public string? Area { get; init; }

    /// <summary>The bed in <see cref="To"/> that staff have assigned, if they have. It is offered to nobody else.</summary>
    public string? Bed { get; init; }
}
