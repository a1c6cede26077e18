using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Practice;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;

namespace Hospital.Training.Shadow;

/// <summary>A staffing policy under the name that was asked for, which may be <c>auto</c>.</summary>
internal sealed record CandidateStaffing(string Name, IStaffingPolicy Rule);

/// <summary>Trains the policies that a shadow evaluation compares.</summary>
/// <param name="site">As its file states it.</param>
/// <param name="unit">As it was fitted to the earlier history.</param>
/// <param name="note">Is told of a usual policy that does not fit, and is left out.</param>
internal sealed class ShadowPolicies(Site site, Unit unit, Action<string> note)
{
    /// <summary>It joins the usual list where the site file allows holds or overflow.</summary>
    public const string BedValue = "bed-value";

    public static readonly string[] UsualPriorities = ["acuity", "fifo", "accumulating", "c-mu", "gc-mu-h"];
    public static readonly string[] UsualStaffings = ["fixed", "balancing", "lookahead"];

    /// <summary>Those that only order the queue, and <c>auto</c>, whose winner may do more.</summary>
    /// <param name="asked">Null for the usual list.</param>
    /// <param name="context">The seed and the threads.</param>
    public List<CandidatePolicy> Orders(IReadOnlyList<string>? asked, RunContext context) =>
        Train(PolicyKind.Priority, asked?.Where(name => !ChoosesPlaces(name)), UsualPriorities, context, ToCandidate);

    /// <summary>The names of those that also choose places. They are slow to train, and not every history can judge them.</summary>
    /// <param name="asked">Null for the usual list.</param>
    public List<string> PlacingNames(IReadOnlyList<string>? asked)
    {
        if (asked is null)
            return unit.AllowsHoldsOrOverflow ? [BedValue] : [];

        return [.. asked.Where(ChoosesPlaces).Distinct()];
    }

    /// <summary>Trains those of <see cref="PlacingNames"/>.</summary>
    public List<CandidatePolicy> Placing(IReadOnlyList<string>? asked, RunContext context) =>
        Train(PolicyKind.Priority, asked?.Where(ChoosesPlaces), PlacingNames(asked: null), context, ToCandidate);

    /// <param name="asked">Null for the usual list, or for none where the unit has no areas and shifts.</param>
    /// <param name="context">With the priority under which they are trained.</param>
    public List<CandidateStaffing> Staffings(IReadOnlyList<string>? asked, RunContext context)
    {
        if (asked is null && !unit.PlansShifts())
            return [];

        return Train(
            PolicyKind.Staffing, asked, UsualStaffings, context, (name, rule) => new CandidateStaffing(name, (IStaffingPolicy)rule));
    }

    private static bool ChoosesPlaces(string name) => PolicyCatalogue.Find(name)?.ChoosesPlaces == true;

    private CandidatePolicy ToCandidate(string name, IPolicy rule) => new(name, unit, (IPriorityPolicy)rule);

    private List<T> Train<T>(
        PolicyKind kind, IEnumerable<string>? asked, IEnumerable<string> usual, RunContext context, Func<string, IPolicy, T> named)
    {
        var names = (asked ?? usual).Distinct().ToList();
        var configured = unit.Choice(kind);
        var trained = new List<T>();
        foreach (var (index, name) in names.Index())
        {
            // The site file's choice carries its options.
            var choice = name == configured.Name ? configured : new PolicyChoice(name);
            try
            {
                var file = PolicyPair.TrainOne(site, unit, kind, choice, context.WithProgressStep(index, names.Count));
                trained.Add(named(name, file.Rule));
            }
            catch (InvalidInputException error) when (asked is null)
            {
                note(error.Message);
            }
        }

        return trained;
    }
}
