using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Cuts one visit's moves into stays. A stay ends on leaving its unit, and on going back to wait.</summary>
/// <param name="previousVisitEnd">When the last visit with the same id ended.</param>
internal sealed class StayBuilder(Instant? previousVisitEnd)
{
    // Feeds give whole minutes, and the events of two moves within one must keep their order.
    private static readonly Duration Tick = Duration.FromMilliseconds(1);

    private readonly List<DerivedStay> _stays = [];
    private Instant? _lastAt = previousVisitEnd;
    private DerivedStay? _open;

    /// <param name="moves">At least one, in order.</param>
    /// <param name="endedAt">Null while the visit goes on. It is often backdated to before a later update.</param>
    /// <param name="leftUnseen">How it ended.</param>
    public List<DerivedStay> Build(IReadOnlyList<StatedMove> moves, Instant? endedAt, bool leftUnseen)
    {
        foreach (var (index, move) in moves.Index())
        {
            var isAfterEnd = move.At > endedAt || (move.At == endedAt && move.To.Unit != _open?.Unit);
            if (index == 0 || !isAfterEnd)
                Take(move);
        }

        if (endedAt is { } end)
            _open?.End(Instant.Max(end, _lastAt!.Value), leftUnseen);

        return _stays;
    }

    private void Take(StatedMove move)
    {
        var place = move.To;
        var goesBackToWait = _open is { Beds.Count: > 0 } && !place.InBed;
        if (_open is not null && place.Unit == _open.Unit && !goesBackToWait)
        {
            _open.IsGuessed &= place.Detail == PlaceDetail.Guessed;
            if (place.InBed)
                TakeBed(_open, move);

            return;
        }

        var at = AfterLastMove(move.At);
        _open?.End(at);
        _open = null;
        if (place.Unit is null)
            return;

        _open = new DerivedStay(place.Unit, at) { IsGuessed = place.Detail == PlaceDetail.Guessed };
        _stays.Add(_open);
        if (place.InBed)
            _open.Beds.Add(move with { At = at });
    }

    private void TakeBed(DerivedStay stay, StatedMove move)
    {
        if (stay.Beds.Count == 0)
        {
            _lastAt = Instant.Max(move.At, stay.From);
            stay.Beds.Add(move with { At = _lastAt.Value });
            return;
        }

        var before = stay.Beds[^1].To;
        if (!move.To.NamesOtherBedThan(before))
            return;

        // A place with no bed's name must still free the named bed that the patient leaves.
        var place = move.To.Bed is null && before.Bed is not null ? move.To with { Bed = move.To.Room } : move.To;
        stay.Beds.Add(new StatedMove(AfterLastMove(move.At), place));
    }

    private Instant AfterLastMove(Instant at)
    {
        _lastAt = _lastAt is { } last && at <= last ? last + Tick : at;
        return _lastAt.Value;
    }
}
