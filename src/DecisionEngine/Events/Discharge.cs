using NodaTime;

namespace Hospital.DecisionEngine.Events;

/// <summary>A patient leaves the unit.</summary>
public sealed class Discharge : VisitEvent
{
    /// <summary>When a bed elsewhere was asked for. Only a table of past visits tells it, and no journal holds it.</summary>
    internal Instant? BoardedSince { get; init; }
}
