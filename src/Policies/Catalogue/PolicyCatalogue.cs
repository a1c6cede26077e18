using System.Collections.Immutable;
using Hospital.Policies.Holds;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Policies.Catalogue;

/// <summary>Every policy that a site file can name, with the rule that carries it out.</summary>
internal static class PolicyCatalogue
{
    public const string Auto = PolicyChoice.AutoName;

    public static readonly ImmutableArray<Listing> All =
    [
        new Listing("acuity", typeof(AcuityPolicy), "The most urgent class first.", Trained: false),
        new Listing("fifo", typeof(FifoPolicy), "The longest wait first.", Trained: false),
        new Listing("accumulating", typeof(AccumulatingPolicy), "Priority grows with the wait, faster for some classes."),
        new Listing("c-mu", typeof(FixedOrderPolicy), "First the class whose waiting costs most for the bed time that it takes."),
        new Listing("c-mu-state", typeof(StateCMuPolicy), "As c-mu, allowing for stays that crowding has lengthened."),
        new Listing("max-pressure", typeof(StateCMuPolicy), "As c-mu-state, weighted by how many of the class are present."),
        new Listing("shortest-queue", typeof(ShortestQueuePolicy), "First the class with the fewest present.", Trained: false),
        new Listing("longest-queue", typeof(LongestQueuePolicy), "First the class with the most present.", Trained: false),
        new Listing(
            "gc-mu-h", typeof(MarginalBedValuePolicy), "First the class for which one more bed prevents the most waiting and leaving."),
        new Listing(
            "target-allocation", typeof(TargetAllocationPolicy), "First the class that is furthest below its best share of the beds."),
        new Listing("best-order", typeof(FixedOrderPolicy), "The best fixed order for a unit that cannot serve everybody."),
        new Listing("c-mu-theta", typeof(FixedOrderPolicy), "As c-mu, favouring classes that do not leave by themselves."),
        new Listing("adp", typeof(AdpPolicy), "An order, learnt by simulation, that keeps crowding from feeding on itself."),
        new Listing("exact", typeof(ExactPolicy), "The best order in every state of a small unit."),
        new Listing(
            "threshold",
            typeof(ThresholdPolicy),
            "Others go first while it is quiet, and those with a wait limit once it is not.",
            Option: "on"),
        new Listing("idle-avoid", typeof(NursePackingPolicy), "The set of patients that leaves the least nursing unused."),
        new Listing(
            "c-mu-m", typeof(NursePackingPolicy), "The set of patients that saves the most waiting for its nursing.", Option: "idleWeight"),
        new Listing(
            "max-weight", typeof(NursePackingPolicy), "As c-mu-m, weighted by how many of each class are present.", Option: "power"),
        new Listing("bed-value", typeof(BedValuePolicy), "Keeps a bed free, or overflows, by what a free bed is worth at this hour."),

        new Listing("fixed", typeof(FixedStaffingPolicy), "The usual split of nurses.", Trained: false),
        new Listing("dedicated", typeof(DedicatedPolicy), "The best split of nurses that never changes."),
        new Listing("balancing", typeof(BalancingPolicy), "Each area gets the nurses that it can keep busy all shift."),
        new Listing(
            "tracking",
            typeof(TrackingPolicy),
            "Each area gets the average of what it would if nurses could move at any time.",
            Option: "safety"),
        new Listing("fluid", typeof(FluidPolicy), "The first of the best splits for the next few shifts, chance aside.", Option: "safety"),
        new Listing("lookahead", typeof(LookaheadPolicy), "The split with the least expected waiting, in this shift and after it."),
    ];

    /// <summary>What a unit does without this product, and what a failed policy gives way to.</summary>
    public static string TodaysPractice(PolicyKind kind) => kind == PolicyKind.Priority ? "acuity" : "fixed";

    /// <summary>The names that a site file may give for one kind of policy, with <c>auto</c> first.</summary>
    public static IEnumerable<string> Names(PolicyKind kind) =>
        All.Where(listing => listing.Kind == kind).Select(listing => listing.Name).Prepend(Auto);

    /// <summary>Returns a name if it is one of <see cref="Names"/>, and otherwise refuses it.</summary>
    public static string RequireKnown(PolicyKind kind, string name)
    {
        if (Names(kind).Contains(name))
            return name;

        var cure = MessageText.Suggest(name, Names(kind));
        throw new InvalidInputException($"{MessageText.Quote(name)} is not a {kind.Word()} policy; {cure}");
    }

    public static string Describe(string name)
    {
        if (CustomRules.IsName(name))
            return "A policy of the site's own, written in code.";

        return Find(name)?.Summary ?? "The winner of a simulated race between the policies.";
    }

    /// <summary>Null for <c>auto</c>, for a custom policy, and for a name that is no policy.</summary>
    public static Listing? Find(string name) => All.FirstOrDefault(listing => listing.Name == name);

    /// <param name="Name">Its name in site files and decisions.</param>
    /// <param name="Rule">The <see cref="IPolicy"/> that its file's data is read into.</param>
    /// <param name="Summary">What it does, for somebody who has read no paper.</param>
    /// <param name="Trained">False where the rule has no data.</param>
    /// <param name="Option">The key beside <c>policy</c> that a site file may set for it.</param>
    public sealed record Listing(string Name, Type Rule, string Summary, bool Trained = true, string? Option = null)
    {
        public PolicyKind Kind => Rule.IsAssignableTo(typeof(IPriorityPolicy)) ? PolicyKind.Priority : PolicyKind.Staffing;

        public bool ChoosesPlaces => Rule.IsAssignableTo(typeof(IPlacementPolicy));
    }
}
