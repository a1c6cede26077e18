using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Guardrails;

/// <summary>A patient's turn.</summary>
/// <param name="Class">Their line.</param>
/// <param name="Place">Their place in that line, from 0.</param>
/// <param name="Area">Where to admit them, or <see cref="Area.None"/>.</param>
/// <param name="Ground">Why they rank here.</param>
internal readonly record struct QueueEntry(int Class, int Place, int Area, RankReason Ground)
{
    public bool Admit => Area != Sites.Area.None;
}

/// <summary>Orders a whole queue by asking the guard, patient by patient, who is next and whether they fit.</summary>
internal sealed class QueueRanker(PriorityGuard guard)
{
    private readonly List<QueueEntry> _turns = [];
    private readonly int[] _ranked = new int[guard.Occupancy.Unit.Classes.Length];

    /// <summary>The first <paramref name="most"/> turns, valid until the next call. The occupancy is left as the lines have it.</summary>
    /// <remarks>A patient to admit is never cut off by a long queue for another area: they displace the last who must wait.</remarks>
    public IReadOnlyList<QueueEntry> Rank(IWaitingLines lines, int most)
    {
        guard.Forgive();
        RankOnce(lines, most);
        if (guard.Fault is not null)
            RankOnce(lines, most);

        for (var last = _turns.Count - 1; _turns.Count > most && last >= 0; last--)
        {
            if (!_turns[last].Admit)
                _turns.RemoveAt(last);
        }

        return _turns;
    }

    private void RankOnce(IWaitingLines lines, int most)
    {
        var occupancy = guard.Occupancy;
        _turns.Clear();
        Array.Clear(_ranked);
        occupancy.SetWaiting(lines);

        var unranked = occupancy.WaitingClasses;
        var admissible = guard.Admissible(out var held);
        var admitted = 0;
        while (admitted < most && (_turns.Count < most ? unranked : unranked & admissible) is { IsEmpty: false } candidates)
        {
            var (c, ground) = guard.First(candidates);
            var area = admissible.Has(c) ? occupancy.AreaWithRoom(c, held) : Area.None;
            if (area == Area.None && ground == RankReason.Policy && !held.IsEmpty && occupancy.AreaWithRoom(c) != Area.None)
                ground = RankReason.Held;
            _turns.Add(new QueueEntry(c, _ranked[c]++, area, ground));

            var more = _ranked[c] < lines.Count(c);
            unranked = more ? unranked : unranked.Without(c);
            occupancy.SetWaiting(c, occupancy.Waiting[c] - (area == Area.None ? 0 : 1), lines.ArrivalHours(c, _ranked[c] - (more ? 0 : 1)));
            if (area != Area.None)
            {
                admitted++;
                occupancy.Add(c, area, 1);
                admissible = guard.Admissible(out held);
            }
        }

        foreach (var turn in _turns)
        {
            if (turn.Admit)
                occupancy.Add(turn.Class, turn.Area, -1);
        }

        occupancy.SetWaiting(lines);
    }
}
