using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Rows;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Makes stays of a table of moves: each move ends the stay before it, and starts one unless it is to somewhere outside.</summary>
internal sealed class MoveTable(Table table, RowUnitResolver units, FeedRules rules)
{
    // Fewer may all be there still.
    private const int MinStaysToJudgePlace = 3;

    private const int MaxPlacesListed = 20;

    private readonly ParseCache<bool> _isOutside = new(ActivityWords.IsOutside);
    private readonly Dictionary<string, int> _openStaysByUnit = [];
    private readonly HashSet<string> _unitsLeft = [];
    private readonly SortedSet<string> _placesOutside = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<Stay> TakeStays(StayTimeResolver times)
    {
        table.Import.Note("read it as a table of moves, each of which ends the stay before it.");
        foreach (var moves in RowsByVisit.Take(table, times))
        {
            foreach (var stay in StaysOf(moves))
                yield return stay;
        }

        TellOfPlacesOutside();
        WarnOfUnitsNeverLeft();
    }

    private IEnumerable<Stay> StaysOf(List<Stay> moves)
    {
        // The visit's class and outcome may be on any of its rows.
        var patientClass = moves.Select(move => move.Labels.Class).FirstOrDefault(label => label is not null);
        Stay? present = null;
        foreach (var move in moves.OrderBy(move => move.Arrival).ThenBy(OrderAtOneTime).Where(move => !IsVisiting(move)))
        {
            var unit = UnitOf(move);
            if (unit == present?.Unit)
                continue;

            if (present is { } ended)
            {
                _unitsLeft.Add(ended.Unit);
                yield return ended with { Departure = move.Arrival };
            }

            patientClass = move.Labels.Class ?? patientClass;
            var labels = move.Labels with { Class = patientClass, Outcome = Outcome.None };
            present = unit is null ? null : move with { Unit = unit, Labels = labels, Triage = null, Request = null };
        }

        if (present is not { } open)
            yield break;

        _openStaysByUnit[open.Unit] = _openStaysByUnit.GetValueOrDefault(open.Unit) + 1;
        yield return open;
    }

    private int OrderAtOneTime(Stay move)
    {
        if (move.Labels.Activity is { } activity && ActivityWords.IsTransferOut(activity))
            return 0;

        return UnitOf(move) is null ? 2 : 1;
    }

    private bool IsVisiting(Stay move) => move.Labels.Unit is { } place && rules.RuleFor(place) is { Visiting: true };

    /// <summary>Null for a move out of the site's units. A discharge may name the ward that it is from.</summary>
    private string? UnitOf(Stay move)
    {
        if (move.Labels.Unit is not { } place || (move.Labels.Activity is { } activity && ActivityWords.IsDischarge(activity)))
            return null;

        var unit = rules.Site is null && _isOutside.Parse(place) ? null : units.IdOf(place);
        if (unit is null && _placesOutside.Count < MaxPlacesListed)
            _placesOutside.Add(place);

        return unit;
    }

    private void TellOfPlacesOutside()
    {
        if (_placesOutside.Count == 0)
            return;

        var places = string.Join(", ", _placesOutside.Select(MessageText.Quote));
        if (_unitsLeft.Count == 0 && _openStaysByUnit.Count == 0)
            throw table.Import.Error($"every move is to a place outside the units: {places}; map them in the site file's feed.places.");

        table.Import.Note($"took these places for outside: {places}.");
    }

    private void WarnOfUnitsNeverLeft()
    {
        var neverLeft = _openStaysByUnit.Where(open => open.Value >= MinStaysToJudgePlace && !_unitsLeft.Contains(open.Key)).ToList();
        if (neverLeft.Count == 0)
            return;

        table.Import.Warn(
            $"nobody who moves to {string.Join(", ", neverLeft.Select(open => MessageText.Quote(open.Key)))} in "
            + $"{table.Columns.NameOf(ColumnRole.Unit)} ever leaves. If that is outside, give a site file that lists only the real units.");
    }
}
