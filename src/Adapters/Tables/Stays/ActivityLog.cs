using Hospital.Adapters.Tables.Rows;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Makes visits of a log: each runs from its first time to its last, unless the user has named its steps.</summary>
internal sealed class ActivityLog(Table table, ActivitySteps steps)
{
    // What follows a departure after so long is another visit, or a follow-up that is none.
    private static readonly Duration GapBetweenVisits = Duration.FromHours(12);

    private static readonly Duration SuspectGap = Duration.FromDays(7);
    private static readonly Duration MinTimeStillPresent = Duration.FromDays(1);

    // Visits with no activity of departure, each as if it had ended at its last time.
    private readonly List<Stay> _unfinished = [];
    private Instant _lastTime = Instant.MinValue;
    private Duration _longestFinished;
    private int _visitsWithSuspectGap;

    public IEnumerable<Stay> TakeStays(StayTimeResolver times)
    {
        table.Import.Note("read it as a log, with a row for each activity of a visit.");
        foreach (var rows in RowsByVisit.Take(table, times).SelectMany(SplitIntoVisits))
        {
            var stay = StayOf(rows);
            _lastTime = Instant.Max(_lastTime, rows.Max(EndOf));
            if (steps.IsNamed(ColumnRole.Departure) && !rows.Exists(steps.EndsVisit) && stay.Labels.Outcome < Outcome.UnknownCode)
            {
                _unfinished.Add(stay);
                continue;
            }

            _longestFinished = Duration.Max(_longestFinished, stay.Departure!.Value - stay.Arrival);
            yield return stay;
        }

        foreach (var stay in _unfinished)
            yield return OpenIfRecent(stay);

        WarnOfGaps();
    }

    private static Instant EndOf(Stay row) => row.Departure ?? row.Arrival;

    private IEnumerable<List<Stay>> SplitIntoVisits(List<Stay> rows)
    {
        List<List<Stay>> visits = [[]];
        var hasDeparted = false;
        foreach (var row in rows)
        {
            if (visits[^1] is [.., var previous] && StartsAnotherVisit(row, previous, hasDeparted))
            {
                visits.Add([]);
                hasDeparted = false;
            }

            visits[^1].Add(row);
            hasDeparted |= steps.EndsVisit(row);
        }

        return visits.Where((visit, index) => index == 0 || !steps.IsNamed(ColumnRole.Departure) || visit.Exists(steps.IsAnyNamed));
    }

    private bool StartsAnotherVisit(Stay row, Stay previous, bool hasDeparted)
    {
        var gap = row.Arrival - EndOf(previous);
        var isArrival = steps.Is(ColumnRole.Arrival, row);
        return gap > GapBetweenVisits ? hasDeparted || isArrival : hasDeparted && isArrival && gap > Duration.Zero;
    }

    private Stay StayOf(List<Stay> rows)
    {
        var arrival = FirstTimeOf(ColumnRole.Arrival, rows) ?? rows[0].Arrival;
        var endings = steps.IsNamed(ColumnRole.Departure) ? rows.FindAll(steps.EndsVisit) : [];
        var departure = Instant.Max(arrival, endings.Count > 0 ? endings.Max(EndOf) : rows.Max(EndOf));
        if (rows.Zip(rows.Skip(1)).Any(pair => pair.Second.Arrival - EndOf(pair.First) > SuspectGap))
            _visitsWithSuspectGap++;

        return new Stay(rows[0].Line, rows[0].Visit, LabelsOf(rows), arrival)
        {
            Triage = FirstTimeOf(ColumnRole.Triage, rows) ?? rows.Min(row => row.Triage),
            Admission = FirstTimeOf(ColumnRole.Admission, rows) ?? rows.Min(row => row.Admission),
            Request = FirstTimeOf(ColumnRole.Request, rows) ?? rows.Min(row => row.Request),
            Departure = departure,
        };
    }

    private Instant? FirstTimeOf(ColumnRole step, List<Stay> rows) =>
        rows.Where(row => steps.Is(step, row)).Min(row => (Instant?)row.Arrival);

    /// <summary>The unit is where the visit began, and the class the last that it was given.</summary>
    private RowLabels LabelsOf(List<Stay> rows)
    {
        var firstLabels = rows.Select(row => row.Labels).Aggregate((labels, later) => labels.Or(later));
        return firstLabels with
        {
            Class = rows.Select(row => row.Labels.Class).LastOrDefault(label => label is not null),
            Outcome = rows.Exists(row => steps.Is(ColumnRole.Left, row)) ? Outcome.LeftUnseen : firstLabels.Outcome,
        };
    }

    /// <summary>A visit that has been silent for longer than any other lasted is over, though the log does not say so.</summary>
    private Stay OpenIfRecent(Stay stay)
    {
        if (_lastTime - stay.Departure <= Duration.Max(_longestFinished, MinTimeStillPresent))
            return stay with { Departure = null };

        table.Import.NoteAtLine(stay.Line, "a visit has no activity of departure, and was ended at its last time");
        return stay;
    }

    private void WarnOfGaps()
    {
        if (_visitsWithSuspectGap == 0)
            return;

        table.Import.Warn(
            $"nothing happens for over a week within {MessageText.Count(_visitsWithSuspectGap, "visit")}, so "
            + $"{table.Columns.NameOf(ColumnRole.Visit)} may be the patient's. Name the visit's id with --map visit=COLUMN, "
            + "or its steps with --activities arrival=NAME,departure=NAME.");
    }
}
