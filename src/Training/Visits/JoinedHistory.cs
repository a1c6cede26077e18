using static NodaTime.NodaConstants;

namespace Hospital.Training.Visits;

/// <summary>Makes one history of an export and a journal, which may overlap or lie months apart.</summary>
internal static class JoinedHistory
{
    /// <summary>A longer break is closed, or it would be read as a time in which nobody came.</summary>
    private const int MaxBreakHours = HoursPerDay;

    /// <summary>The export, with whatever whole week or more the journal has before or after it.</summary>
    /// <param name="export">With at least one visit.</param>
    /// <param name="journal">May have none.</param>
    public static VisitLog Of(VisitLog export, VisitLog journal)
    {
        var exportStartHour = (export.Start - journal.Start).TotalHours;
        var before = journal.Until(exportStartHour);
        var after = journal.Since(Math.Max(0, (int)Math.Ceiling(exportStartHour + export.LastArrivalHour)));

        var joined = SpansAWeek(before) ? Append(before, export) : export;
        return SpansAWeek(after) ? Append(joined, after) : joined;
    }

    private static bool SpansAWeek(VisitLog log) =>
        log.Visits.Length > 0 && log.LastArrivalHour - log.Visits[0].ArrivalHour >= HoursPerWeek;

    /// <summary>The later log is moved back by whole weeks, so that its hours of the week hold, and loses what then overlaps.</summary>
    private static VisitLog Append(VisitLog earlier, VisitLog later)
    {
        var breakHours = (later.At(later.Visits[0].ArrivalHour) - earlier.At(earlier.LastArrivalHour)).TotalHours;
        var weeksBack = Math.Max(0, Math.Ceiling((breakHours - MaxBreakHours) / HoursPerWeek));
        var moved = later.CountedFrom(earlier.At(weeksBack * HoursPerWeek));

        return earlier with
        {
            Visits = [.. WithOpenStaysEnded(earlier), .. moved.Visits.Where(visit => visit.ArrivalHour > earlier.LastArrivalHour)],
            Shifts =
            [
                .. earlier.Shifts.Where(shift => shift.StartHour <= earlier.LastArrivalHour),
                .. moved.Shifts.Where(shift => shift.StartHour > earlier.LastArrivalHour),
            ],
            KnownUntilHour = Math.Max(earlier.KnownUntilHour, moved.KnownUntilHour),
            Notes = [.. earlier.Notes.Union(later.Notes)],
        };
    }

    /// <summary>
    /// Those who are there as a log ends would otherwise stay for ever. Those in beds get a mean stay, and the others go.
    /// </summary>
    private static IEnumerable<Visit> WithOpenStaysEnded(VisitLog log)
    {
        var meanStayHours = log.MeanStayHours();
        foreach (var visit in log.Visits)
        {
            if (visit.HasEnded)
                yield return visit;
            else if (visit.WasAdmitted)
                yield return visit with { DepartureHour = visit.AdmissionHour + meanStayHours, DepartureIsGuessed = true };
        }
    }
}
