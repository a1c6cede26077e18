using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>One visit's starts and transfers that still stand, the ones that moved nobody too, and which of them a cancellation means.</summary>
internal sealed class CancellableMoves
{
    private static readonly Duration SameTime = Duration.FromSeconds(1);

    // An update may come so long before the admission that it is about.
    private static readonly Duration UpdateLead = Duration.FromMinutes(5);

    // In the order sent.
    private readonly List<VisitStatement> _standing = [];

    public bool HasStart => _standing.Exists(statement => statement.StartsVisit);

    public void Take(VisitStatement statement)
    {
        if (statement.IsAboutMove || statement.Kind == StatementKind.SettingChange)
            _standing.Add(statement);
    }

    /// <summary>The transfer at the cancellation's time, or else the latest; null if there is none.</summary>
    public VisitStatement? CancelTransfer(VisitStatement cancellation)
    {
        var cancelled = _standing.FindLast(statement => !statement.StartsVisit && IsAtTimeOf(statement, cancellation))
            ?? _standing.FindLast(statement => statement.Kind == StatementKind.Transfer);
        _standing.RemoveAll(statement => ReferenceEquals(statement, cancelled));
        return cancelled;
    }

    /// <summary>An admission, or a change to inpatient, of a patient who was here before it is undone alone.</summary>
    /// <param name="cancellation">Of a start.</param>
    /// <param name="firstPlacedAt">When the patient was first anywhere, which an update may have said.</param>
    /// <returns>That admission; null if the whole visit is cancelled.</returns>
    public VisitStatement? CancelLaterAdmission(VisitStatement cancellation, Instant? firstPlacedAt)
    {
        var cancelled = _standing.FindLast(statement => statement.Kind != StatementKind.Transfer && IsAtTimeOf(statement, cancellation))
            ?? _standing.FindLast(statement => statement.Kind is StatementKind.Admission or StatementKind.SettingChange);
        if (cancelled is null || cancelled.Kind == StatementKind.Registration)
            return null;

        // An admission that is sent twice, with something added, is still the first.
        var wasHereBefore = _standing.Exists(other => other.Kind == StatementKind.Registration || other.At < cancelled.At)
            || firstPlacedAt + UpdateLead < cancelled.At;
        if (!wasHereBefore)
            return null;

        _standing.RemoveAll(statement => ReferenceEquals(statement, cancelled));
        return cancelled;
    }

    private static bool IsAtTimeOf(VisitStatement statement, VisitStatement cancellation) =>
        statement.At - cancellation.At < SameTime && cancellation.At - statement.At < SameTime;
}
