using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Shadow;

/// <summary>Counts, at real admissions with two or more classes waiting, what staff chose and what a policy would have.</summary>
internal sealed class StaffAgreement(CandidatePolicy candidate)
{
    private readonly AdmissionPlanner _planner = new(candidate.Unit, candidate.Priority);

    // By the class that staff chose, and the class that the policy would have.
    private readonly SortedDictionary<(int Staff, int Policy), int> _counts = [];
    private int _agreed;

    public int Choices { get; private set; }

    public double? Share => Choices == 0 ? null : (double)_agreed / Choices;

    /// <summary>The commonest first.</summary>
    public IEnumerable<Disagreement> Differences => _counts
        .Where(count => count.Key.Staff != count.Key.Policy)
        .OrderByDescending(count => count.Value)
        .Select(count => new Disagreement(ClassId(count.Key.Staff), ClassId(count.Key.Policy), count.Value));

    /// <summary>Walks a unit's events as the live engine would have met them, so that each policy knows only what was known then.</summary>
    /// <param name="unit">The unit.</param>
    /// <param name="events">Sorted.</param>
    /// <param name="judgedAt">The policies to ask about a patient who arrived at a time.</param>
    /// <param name="chance">For a policy that randomises.</param>
    public static void Count(Unit unit, IEnumerable<UnitEvent> events, Func<Instant, IEnumerable<StaffAgreement>> judgedAt, Random chance)
    {
        var state = new UnitState(unit);
        var updater = new UnitStateUpdater(state, lastCensusAt: null);
        var history = new EventIndex();
        var ownEvents = events.Where(unitEvent => unitEvent.Unit == unit.Id || unitEvent is Retraction).ToList();
        foreach (var retraction in ownEvents.OfType<Retraction>())
            history.Add(retraction);

        foreach (var unitEvent in ownEvents.Where(unitEvent => history.Stands(unitEvent.Id)))
        {
            if (unitEvent is Admission admission && state.Find(admission.Visit)?.AdmittedAt is null)
                Judge(admission, state, judgedAt, PlanningClock.TimeAt(admission.At, unit, chance.NextDouble()));

            history.Add(unitEvent);
            updater.Apply(unitEvent, history);
        }
    }

    /// <summary>The patient is first put in line as the class that the admission gives them, even if it is their arrival too.</summary>
    private static void Judge(Admission admission, UnitState state, Func<Instant, IEnumerable<StaffAgreement>> judgedAt, PlanningTime time)
    {
        var admitted = StayRules.Evolve(state.Find(admission.Visit), admission.Visit, admission)!;
        state.Set(admission.Visit, admitted with { AdmittedAt = null });
        if (state.Occupancy.WaitingClasses.IsSingle)
            return;

        var chosen = new Patient(admitted, state.Unit);
        var contenders = ClassesThatCouldHaveTheBed(chosen, state.Occupancy);
        foreach (var agreement in judgedAt(admitted.ArrivedAt))
            agreement.Add(chosen.Class, contenders, state.Occupancy, time);
    }

    // The bed that staff filled is the one on offer.
    private static IndexSet ClassesThatCouldHaveTheBed(Patient chosen, Occupancy occupancy)
    {
        if (chosen.GivenArea == Area.None)
            return occupancy.WaitingClasses;

        var classesOfArea = IndexSet.Of(occupancy.Unit.Areas[chosen.GivenArea].Classes);
        return (occupancy.WaitingClasses & classesOfArea).With(chosen.Class);
    }

    private void Add(int staffClass, IndexSet contenders, Occupancy occupancy, in PlanningTime time)
    {
        var policyClass = _planner.RankClasses(contenders, occupancy, time)[0];
        var choice = (staffClass, policyClass);
        _counts[choice] = _counts.GetValueOrDefault(choice) + 1;
        Choices++;
        if (policyClass == staffClass)
            _agreed++;
    }

    private string ClassId(int patientClass) => candidate.Unit.Classes[patientClass].Id;
}
