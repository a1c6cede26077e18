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

    /// <summary>Without the sources that the site file no longer names, and with only the words that it still declares.</summary>
    public static VisitStatement UnderPresentNeeds(this VisitStatement statement, Site site)
    {
        return statement.Needs is { } reports ? statement with { Needs = [.. reports.Where(IsStillRead).Select(Screen)] } : statement;

        bool IsStillRead(NeedReport report) => report.Source == NeedReport.Events
            || site.Feed.NeedSources.Any(source => source.Name == report.Source && source.GivesCohort == report.IsCohort);

        NeedReport Screen(NeedReport report)
        {
            var words = report.IsCohort ? report.Words.Select(site.Vocabulary.ScreenCohort) : site.Vocabulary.ScreenNeeds(report.Words);
            return report with { Words = NeedReport.Sorted(words) };
        }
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
            Needs = statement.Needs?.Select(report => report with { At = change(report.At) }).ToList(),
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
