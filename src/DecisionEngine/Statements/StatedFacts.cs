using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>A time from a message.</summary>
/// <param name="At">The time, or the best guess at it.</param>
/// <param name="IsRough">Only a date was given, so it corrects no other time.</param>
internal sealed record StatedTime(Instant At, bool IsRough = false);

/// <summary>The class that a clinician assigned.</summary>
/// <param name="Label">As the feed spells it.</param>
/// <param name="At">When it was assigned, or else when the message was written.</param>
/// <param name="IsDated">The message says when it was assigned. Otherwise it may only repeat an old one.</param>
internal sealed record StatedClass(string Label, Instant At, bool IsDated);

/// <summary>A patient goes somewhere.</summary>
internal sealed record StatedMove(Instant At, StatedPlace To);

/// <summary>How far a visit has got, by one version of its record.</summary>
internal sealed record StatedProgress
{
    /// <summary>In order of time. They replace what was known from the first of them on.</summary>
    public required IReadOnlyList<StatedMove> Moves { get; init; }

    /// <summary>By its status the patient has had no bed, wherever they are.</summary>
    public bool StillWaits { get; init; }

    /// <summary>Its past statuses show a wait, whether or not they say when that ended.</summary>
    public bool HasWaited { get; init; }

    public bool IsFinished { get; init; }

    public Instant? TriagedAt { get; init; }

    /// <summary>When the wait ended, if it says.</summary>
    public Instant? SeenAt { get; init; }

    /// <summary>It says when it was written. One that does not may be an old one, and so undoes nothing.</summary>
    public bool IsDated { get; init; }

    /// <summary>The sender's own count of versions.</summary>
    public long? Number { get; init; }
}
