using Hospital.Policies.Capacity;
using Hospital.Training.Visits;

namespace Hospital.Training.Practice;

/// <summary>A real admission at which staff had more than one class to choose from.</summary>
/// <param name="Chosen">The patient whom they took.</param>
/// <param name="Contenders">The classes in line that the bed's area takes as it took that patient: as its own, or as overflow.</param>
/// <param name="Occupancy">The unit just before, with that bed as its only free one. It holds only until the next choice.</param>
internal readonly record struct StaffChoice(Visit Chosen, IndexSet Contenders, Occupancy Occupancy);

/// <summary>Walks a history's admissions, knowing at each only who could be called then, and who was in a bed.</summary>
internal sealed class StaffChoices
{
    private readonly Occupancy _occupancy;
    private readonly Queue<Visit> _stillToBeCallable;
    private readonly PriorityQueue<Visit, double> _inBed = new();
    private readonly List<Visit> _inLine = [];

    private StaffChoices(VisitLog log)
    {
        _occupancy = new Occupancy(log.Unit);
        _stillToBeCallable = new Queue<Visit>(log.Visits.OrderBy(visit => visit.CallableHour));
    }

    /// <param name="log">With every admitted visit in an area that takes its class.</param>
    public static IEnumerable<StaffChoice> In(VisitLog log)
    {
        var walk = new StaffChoices(log);
        var classesByArea = log.Unit.Areas.Select(area => IndexSet.Of(area.Classes)).ToList();
        var guestsByArea = log.Unit.Areas.Select(area => IndexSet.Of(area.Overflow)).ToList();
        foreach (var chosen in log.Visits.Where(visit => visit.WasAdmitted).OrderBy(visit => visit.AdmissionHour))
        {
            walk.AdvanceTo(chosen);

            // An area's own classes go before its guests whatever the order, so the choice was among the one or the other.
            var peers = chosen.OverflowedIn(log.Unit) ? guestsByArea : classesByArea;
            var contenders = walk._occupancy.WaitingClasses & peers[chosen.Area];
            if (!contenders.IsSingle)
                yield return new StaffChoice(chosen, contenders, walk._occupancy);

            walk._inBed.Enqueue(chosen, chosen.DepartureHour);
            walk._occupancy.Add(chosen.Class, chosen.Area, +1);
        }
    }

    private void AdvanceTo(Visit chosen)
    {
        var now = chosen.AdmissionHour;
        while (_inBed.TryPeek(out var gone, out var departureHour) && departureHour <= now)
        {
            _inBed.Dequeue();
            _occupancy.Add(gone.Class, gone.Area, -1);
        }

        while (_stillToBeCallable.TryPeek(out var next) && next.CallableHour <= now)
            _inLine.Add(_stillToBeCallable.Dequeue());

        // Those who got a bed at the same instant go too, since the history does not say who was first.
        _inLine.RemoveAll(visit => visit.WaitEndHour <= now);
        CountLines(chosen);
        _occupancy.LeaveOneBedFreeIn(chosen.Area);
    }

    private void CountLines(Visit chosen)
    {
        foreach (var patientClass in _occupancy.WaitingClasses)
            _occupancy.SetWaiting(patientClass, count: 0, firstArrivalHours: 0);

        Count(chosen);

        // The delay before a call is only a median, and times may be rounded. Staff did not pass over one who may not have been ready.
        foreach (var visit in _inLine)
        {
            if (visit.CallableHour + visit.CallDelayHours < chosen.AdmissionHour)
                Count(visit);
        }
    }

    private void Count(Visit visit)
    {
        var waiting = _occupancy.Waiting[visit.Class];
        var firstArrival = waiting == 0 ? visit.ArrivalHour : Math.Min(visit.ArrivalHour, _occupancy.FirstArrivalHours(visit.Class));
        _occupancy.SetWaiting(visit.Class, waiting + 1, firstArrival);
    }
}
