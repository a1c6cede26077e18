using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>A stored statement is never changed. These read one in the light of what has been learned since.</summary>
internal static class StatementEdits
{
    public static VisitStatement UnderPresentUnitIds(this VisitStatement statement, Site site)
    {
        return statement with
        {
            Place = Rename(statement.Place),
            BedLeft = Rename(statement.BedLeft),
            Plan = statement.Plan is { } plan ? plan with { To = Rename(plan.To) } : null,
            Progress = WithMoves(statement.Progress, move => move with { To = Rename(move.To)! }),
        };

        StatedPlace? Rename(StatedPlace? place) =>
            place?.Unit is { } id && site.FindUnit(id) is { } unit ? place with { Unit = unit.Id } : place;
    }

    public static VisitStatement WithTimes(this VisitStatement statement, Func<Instant, Instant> change)
    {
        var progress = WithMoves(statement.Progress, move => move with { At = change(move.At) });
        return statement with
        {
            SentAt = change(statement.SentAt),
            At = change(statement.At),
            ReceivedAt = Optional(statement.ReceivedAt),
            ArrivedAt = Stated(statement.ArrivedAt),
            LeftAt = Stated(statement.LeftAt),
            Class = statement.Class is { } stated ? stated with { At = change(stated.At) } : null,
            Plan = statement.Plan is { } plan ? plan with { DischargeAt = Optional(plan.DischargeAt) } : null,
            Progress = progress is null ? null : WithMilestones(progress),
        };

        StatedProgress WithMilestones(StatedProgress known) =>
            known with { TriagedAt = Optional(known.TriagedAt), SeenAt = Optional(known.SeenAt) };

        Instant? Optional(Instant? time) => time is null ? null : change(time.Value);

        StatedTime? Stated(StatedTime? time) => time is null ? null : time with { At = change(time.At) };
    }

    private static StatedProgress? WithMoves(StatedProgress? progress, Func<StatedMove, StatedMove> change) =>
        progress is null ? null : progress with { Moves = [.. progress.Moves.Select(change)] };
}
