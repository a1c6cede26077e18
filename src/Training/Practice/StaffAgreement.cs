using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Training.Visits;

namespace Hospital.Training.Practice;

/// <summary>Counts, at real admissions with two or more classes in line, what staff chose and what a policy would have.</summary>
internal sealed class StaffAgreement
{
    private readonly CandidatePolicy _candidate;
    private readonly AdmissionPlanner _planner;

    // By the class that staff chose, and the class that the policy would have.
    private readonly SortedDictionary<(int Staff, int Policy), int> _counts = [];
    private int _agreed;

    private StaffAgreement(CandidatePolicy candidate)
    {
        _candidate = candidate;
        _planner = new AdmissionPlanner(candidate.Unit, candidate.Priority);
    }

    public int Choices { get; private set; }

    public double? Share => Choices == 0 ? null : (double)_agreed / Choices;

    /// <summary>The commonest first.</summary>
    public IEnumerable<Disagreement> Differences => _counts
        .Where(count => count.Key.Staff != count.Key.Policy)
        .OrderByDescending(count => count.Value)
        .Select(count => new Disagreement(ClassId(count.Key.Staff), ClassId(count.Key.Policy), count.Value));

    /// <param name="log">As <see cref="StaffChoices"/> takes it.</param>
    /// <param name="candidates">There is a result for each.</param>
    /// <param name="isCounted">For the hour at which the chosen patient arrived.</param>
    /// <param name="chance">For a policy that randomises.</param>
    public static List<StaffAgreement> Of(VisitLog log, IEnumerable<CandidatePolicy> candidates, Predicate<double> isCounted, Random chance)
    {
        var agreements = candidates.Select(candidate => new StaffAgreement(candidate)).ToList();
        foreach (var choice in StaffChoices.In(log).Where(choice => isCounted(choice.Chosen.ArrivalHour)))
        {
            var now = choice.Chosen.AdmissionHour;
            var time = new PlanningTime(now, log.HourOfWeek(now), chance.NextDouble());
            foreach (var agreement in agreements)
                agreement.Add(choice, time);
        }

        return agreements;
    }

    private void Add(StaffChoice choice, in PlanningTime time)
    {
        var policyClass = _planner.RankClasses(choice.Contenders, choice.Occupancy, time)[0];
        var pair = (choice.Chosen.Class, policyClass);
        _counts[pair] = _counts.GetValueOrDefault(pair) + 1;
        Choices++;
        if (policyClass == choice.Chosen.Class)
            _agreed++;
    }

    private string ClassId(int patientClass) => _candidate.Unit.Classes[patientClass].Id;
}
