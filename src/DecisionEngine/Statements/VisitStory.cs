using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>
/// What some related statements add up to. This is the one place where HL7 and FHIR become stays. The order in which they came
/// matters only between those that were sent at the same time.
/// </summary>
internal sealed class VisitStory
{
    private readonly List<VisitStays> _visits;

    /// <param name="statements">In the order in which they came, with distinct ids.</param>
    /// <param name="zone">Of their local times.</param>
    public VisitStory(IEnumerable<VisitStatement> statements, DateTimeZone zone)
    {
        var repeatedHour = new RepeatedHour(zone);
        var register = new VisitRegister(Notes);
        foreach (var statement in WithUndatedInOrder(statements.Select(repeatedHour.Settle)).OrderBy(statement => statement.SentAt))
            register.Take(statement);

        _visits = [.. register.Visits.Select(course => new VisitStays(course, course.Stays()))];
        NestedVisits.RemoveOverlaps(_visits);
        InpatientVisits.EndEmergencyStays(_visits);
    }

    public StatementNotes Notes { get; } = new();

    /// <summary>The events of each stay. The first starts it, and the last ends it if it is over.</summary>
    public IEnumerable<List<DerivedEvent>> Stays()
    {
        foreach (var (course, stays) in _visits)
        {
            var events = new StayEvents(course.Identity.Visit, course.Classes, course.Needs, new PlanEvents(course, stays));
            foreach (var stay in stays)
                yield return events.Of(stay, isLast: stay == stays[^1]);
        }
    }

    /// <summary>A version that does not say when it was written is taken to be no older than those that came before it.</summary>
    private static IEnumerable<VisitStatement> WithUndatedInOrder(IEnumerable<VisitStatement> statements)
    {
        var latest = Instant.MinValue;
        foreach (var statement in statements)
        {
            if (statement.Kind == StatementKind.Version)
                latest = Instant.Max(latest, statement.SentAt);

            var isOutOfOrder = statement.Progress is { IsDated: false } && statement.SentAt < latest;
            var stated = statement.Class is { } given ? given with { At = latest } : null;
            yield return isOutOfOrder ? statement with { SentAt = latest, At = latest, Class = stated } : statement;
        }
    }
}
