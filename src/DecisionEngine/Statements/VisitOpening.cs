using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Decides what a visit's stated arrival time says of its first place.</summary>
internal static class VisitOpening
{
    /// <param name="steps">At least one.</param>
    /// <param name="arrivedAt">When the whole visit began, if any message says.</param>
    /// <param name="wasStarted">A registration or an admission has come, perhaps with no place.</param>
    public static List<StatedMove> Apply(IReadOnlyList<PlaceStep> steps, Instant? arrivedAt, bool wasStarted)
    {
        var moves = steps.Select(step => new StatedMove(step.At, step.Place)).ToList();
        var first = steps[0];
        var comesFromElsewhere = first.Source.Kind is StatementKind.Transfer or StatementKind.SettingChange && first.Place.InBed;
        if (arrivedAt is not { } start || (comesFromElsewhere && !(wasStarted && first.Source.IsEmergency)))
            return moves;

        if (WaitedUntilFirstNews(first) && start < first.At)
            moves.Insert(0, new StatedMove(start, first.Place.AsWaiting()));
        else
            moves[0] = moves[0] with { At = start };

        return moves;
    }

    /// <summary>An emergency patient who is first heard of in a bed is taken to have waited until then.</summary>
    private static bool WaitedUntilFirstNews(PlaceStep first) =>
        first.Place.InBed && first.Source is { IsEmergency: true, StartsVisit: false, Kind: not StatementKind.Version };
}
