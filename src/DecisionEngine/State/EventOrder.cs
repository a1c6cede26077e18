using Hospital.DecisionEngine.Events;

namespace Hospital.DecisionEngine.State;

/// <summary>The order in which one visit's events apply: by time, then by the step that each is, then by id.</summary>
internal static class EventOrder
{
    private enum Step
    {
        Arrival,
        Triage,
        Needs,
        AdmissionBeforeRequest,
        Request,
        Admission,
        Census,
        ExpectedDischarge,
        Departure,
    }

    /// <summary>For the events of one unit.</summary>
    public static void Sort(List<UnitEvent> events) => events.Sort((left, right) => Compare(left, right, StepOf));

    /// <summary>At one instant, a request follows an admission to its own unit, and is answered by one to another.</summary>
    public static void SortAcrossUnits(List<UnitEvent> events)
    {
        var requests = events.FindAll(unitEvent => unitEvent is BedRequest);
        events.Sort((left, right) => Compare(left, right, StepAmongRequests));

        Step StepAmongRequests(UnitEvent unitEvent)
        {
            var comesWithRequest = requests.Exists(request => request.At == unitEvent.At && request.Unit == unitEvent.Unit);
            return unitEvent is Admission && comesWithRequest ? Step.AdmissionBeforeRequest : StepOf(unitEvent);
        }
    }

    private static int Compare(UnitEvent left, UnitEvent right, Func<UnitEvent, Step> stepOf)
    {
        if (left.At != right.At)
            return left.At.CompareTo(right.At);

        var byStep = stepOf(left) - stepOf(right);
        return byStep != 0 ? byStep : string.CompareOrdinal(left.Id, right.Id);
    }

    private static Step StepOf(UnitEvent unitEvent) => unitEvent switch
    {
        Arrival => Step.Arrival,
        Triage => Step.Triage,
        NeedsChange => Step.Needs,
        BedRequest => Step.Request,
        Admission => Step.Admission,
        CensusTaken => Step.Census,
        ExpectedDischarge => Step.ExpectedDischarge,
        _ => Step.Departure,
    };
}
