using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>How long a visit's status had the patient waiting, in a feed that gives the status apart from the place.</summary>
internal sealed class StatusWait
{
    /// <summary>Until then the patient has no bed, wherever they are.</summary>
    public Instant Until { get; private set; } = Instant.MinValue;

    /// <param name="version">The next, whose own moves are not yet among the places.</param>
    /// <param name="progress">Its progress.</param>
    /// <param name="places">Where the patient has been.</param>
    public void Take(VisitStatement version, StatedProgress progress, PlaceLog places)
    {
        if (progress.SeenAt is { } seenAt)
            Until = seenAt;
        else if (progress.StillWaits)
            GoOnWaiting(progress, places);
        else if (Until == Instant.MaxValue || (places.IsEmpty && progress.HasWaited))
            Until = EndOfWait(version, progress, places);
    }

    /// <summary>The places, with each bed taken no sooner than the wait ended.</summary>
    public IEnumerable<StatedMove> Apply(IReadOnlyList<StatedMove> moves)
    {
        for (var index = 0; index < moves.Count; index++)
        {
            var move = moves[index];
            if (move.At >= Until)
            {
                yield return move;
                continue;
            }

            yield return move with { To = move.To.AsWaiting() };

            var nextAt = index + 1 < moves.Count ? moves[index + 1].At : Instant.MaxValue;
            if (nextAt > Until)
                yield return move with { At = Until };
        }
    }

    /// <summary>A patient who was waiting has had a bed since their last move, or has just been given one, or has gone without.</summary>
    private static Instant EndOfWait(VisitStatement version, StatedProgress progress, PlaceLog places)
    {
        var start = places.IsEmpty ? version.ArrivedAt?.At : places.Steps[0].At;
        if (progress.Moves.LastOrDefault(move => move.To.InBed && move.At > start) is { } toBed)
            return toBed.At;

        return progress.IsFinished ? Instant.MaxValue : version.At;
    }

    /// <summary>Only a version that is known to be newer, of a visit that goes on, takes a bed away.</summary>
    private void GoOnWaiting(StatedProgress progress, PlaceLog places)
    {
        var hadBed = Until != Instant.MaxValue && places.Steps.Any(step => step.Place.InBed);
        if (!hadBed || progress is { IsDated: true, IsFinished: false })
            Until = Instant.MaxValue;
    }
}
