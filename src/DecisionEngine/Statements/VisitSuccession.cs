using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Tells late news of a visit from the start of the next one that goes by the same identifiers.</summary>
internal static class VisitSuccession
{
    /// <summary>A registration so long after the last news is another visit, though this one was never closed.</summary>
    public static readonly Duration LongSilence = Duration.FromHours(12);

    public static bool IsFollowedBy(this VisitCourse visit, VisitStatement statement)
    {
        if (visit.CancelledAt is { } cancelledAt)
            return StartsAfterCancellation(statement, cancelledAt);
        if (visit.BeganAsStatedIn(statement) || visit.GoesOnWith(statement))
            return false;
        if (visit.EndedAt is { } endedAt)
            return StartsAfterEnd(visit, statement, endedAt);

        return visit.Present is { } present && RegistersAgain(statement, present, visit.LastNewsAt);
    }

    public static bool BeganAsStatedIn(this VisitCourse visit, VisitStatement statement) =>
        visit.StatedArrival is { } arrivedAt && statement.ArrivedAt?.At == arrivedAt;

    public static bool BeganAfterEndIn(this VisitCourse visit, VisitStatement statement) =>
        statement is { ArrivedAt: { } arrived, LeftAt: { } left } && arrived.At <= left.At && left.At < visit.StartedAt;

    private static bool StartsAfterCancellation(VisitStatement statement, Instant cancelledAt)
    {
        var isLaterMove = statement.IsAboutMove && statement.At >= cancelledAt;
        return statement.StartsVisit || isLaterMove || statement.Progress is { IsDated: true };
    }

    private static bool StartsAfterEnd(VisitCourse visit, VisitStatement statement, Instant endedAt)
    {
        if (statement.ArrivedAt is not { IsRough: false } arrived)
            return statement.StartsVisit && statement.LeftAt is null && statement.At >= endedAt;

        // An update of a visit that became an inpatient's may give the time of that as its arrival.
        var isInpatientsUpdate = visit.IsEmergency && statement is { Kind: StatementKind.Update, Setting: "I" };
        var namesOldUnit = statement.Place?.Unit == visit.LastPlace?.Unit;
        return arrived.At >= endedAt && !(isInpatientsUpdate && namesOldUnit);
    }

    /// <summary>The patient comes again after leaving the site's units, or after a long silence, and no discharge was sent.</summary>
    private static bool RegistersAgain(VisitStatement statement, PlaceStep present, Instant lastNewsAt)
    {
        if (statement is not ({ Kind: StatementKind.Registration } or { Kind: StatementKind.Admission, IsEmergency: true }))
            return false;

        var isOutside = present.Place.Unit is null;
        if (statement.ArrivedAt is { } arrived)
            return arrived.At > (isOutside ? present.At : lastNewsAt + LongSilence);

        return (isOutside || statement.Identifiers.Number is null) && statement.At > lastNewsAt + LongSilence;
    }
}
