using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Shadow;

/// <summary>A policy, and the unit whose guardrails it runs under.</summary>
internal sealed record CandidatePolicy(string Name, Unit Unit, IPriorityPolicy Priority);

/// <summary>Counts, at real admissions with two or more classes waiting, what staff chose and what a policy would have.</summary>
internal sealed class StaffAgreement(CandidatePolicy contestant)
{
    private readonly PriorityGuard _guard = new(new Occupancy(contestant.Unit), contestant.Priority);
    private readonly Dictionary<(int Staff, int Policy), int> _choices = [];

    public int Choices => _choices.Values.Sum();

    public double? Share =>
        Choices == 0 ? null : (double)_choices.Where(pair => pair.Key.Staff == pair.Key.Policy).Sum(pair => pair.Value) / Choices;

    /// <summary>The commonest first.</summary>
    public IEnumerable<Disagreement> Differences => _choices.Where(pair => pair.Key.Staff != pair.Key.Policy)
        .OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key)
        .Select(pair =>
            new Disagreement(contestant.Unit.Classes[pair.Key.Staff].Id, contestant.Unit.Classes[pair.Key.Policy].Id, pair.Value));

    /// <summary>Walks a unit's events as the live engine would have met them, so that each policy knows only what was known then.</summary>
    /// <param name="unit">The unit.</param>
    /// <param name="events">Sorted.</param>
    /// <param name="judgedAt">The policies to ask about a patient who arrived at a time.</param>
    /// <param name="chance">For a policy that randomises.</param>
    public static void Count(Unit unit, IEnumerable<UnitEvent> events, Func<Instant, IEnumerable<StaffAgreement>> judgedAt, Random chance)
    {
        var (floor, history) = (new UnitState(unit), new EventIndex());
        var feed = new UnitStateUpdater(floor, lastCensusAt: null);
        var own = events.Where(read => read.Unit == unit.Id || read is Retraction).ToList();
        foreach (var retraction in own.OfType<Retraction>())
            history.Add(retraction);

        foreach (var read in own.Where(read => history.Stands(read.Id)))
        {
            if (read is Admission admission && floor.Find(admission.Visit)?.AdmittedAt is null)
            {
                var waiting = StayRules.Evolve(floor.Find(admission.Visit), admission.Visit, admission)! with { AdmittedAt = null };
                floor.Set(admission.Visit, waiting);
                floor.Refresh(read.At);
                floor.Occupancy.Chance = chance.NextDouble();
                foreach (var agreement in floor.Occupancy.WaitingClasses.IsSingle ? [] : judgedAt(waiting.ArrivedAt))
                    agreement.Ask(floor.Occupancy, new Patient(waiting, unit));
            }

            history.Add(read);
            feed.Apply(read, history);
        }
    }

    // The bed that staff filled is the one on offer, so only classes that its area takes can contend.
    private void Ask(Occupancy real, Patient chosen)
    {
        _guard.Occupancy.CopyPatients(real);
        var takes = chosen.Area == Area.None
            ? real.WaitingClasses
            : IndexSet.Where(real.Unit.Classes.Index(), c => real.Unit.Areas[chosen.Area].Classes.Contains(c.Index));
        var pair = (chosen.Class, _guard.First((real.WaitingClasses & takes).With(chosen.Class)).Class);
        _choices[pair] = _choices.GetValueOrDefault(pair) + 1;
    }
}
