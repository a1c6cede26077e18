using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Policies.Staffing;

namespace Hospital.Policies.Catalogue;

/// <summary>Every policy that a site file can name, with the rule that carries it out.</summary>
internal static class PolicyCatalogue
{
    public const string Auto = "auto";

    public static readonly ImmutableArray<Listing> All =
    [
        new("acuity", typeof(ListedOrder), Trained: false),
        new("fifo", typeof(LongestWait), Trained: false),
        new("accumulating", typeof(AccumulatingPriority)),
        new("c-mu", typeof(FixedOrder)),
        new("c-mu-state", typeof(CostRate)),
        new("max-pressure", typeof(CostRate)),
        new("shortest-queue", typeof(FewestPresent), Trained: false),
        new("longest-queue", typeof(MostPresent), Trained: false),
        new("gc-mu-h", typeof(MarginalBedValue)),
        new("target-allocation", typeof(BedTargets)),
        new("best-order", typeof(FixedOrder)),
        new("c-mu-theta", typeof(FixedOrder)),
        new("adp", typeof(LearnedRanking)),
        new("exact", typeof(RankTable)),
        new("threshold", typeof(Threshold), Option: "on"),
        new("idle-avoid", typeof(NursePacking)),
        new("c-mu-m", typeof(NursePacking), Option: "idleWeight"),
        new("max-weight", typeof(NursePacking), Option: "power"),
        new("fixed", typeof(UsualStaffing), Trained: false),
        new("dedicated", typeof(Dedicated)),
        new("balancing", typeof(Balancing)),
        new("tracking", typeof(Tracking), Option: "safety"),
        new("fluid", typeof(FluidPlan), Option: "safety"),
        new("lookahead", typeof(Lookahead)),
    ];

    /// <summary>What a unit does without this product, and what a failed policy gives way to.</summary>
    public static string TodaysPractice(PolicyKind kind) => kind == PolicyKind.Priority ? "acuity" : "fixed";

    public static IEnumerable<string> Names(PolicyKind kind) => All.Where(listing => listing.Kind == kind).Select(listing => listing.Name).Prepend(Auto);

    public static Listing? Find(string name) => All.FirstOrDefault(listing => listing.Name == name);

    /// <param name="Name">Its name in site files and decisions.</param>
    /// <param name="Rule">The <see cref="IPolicy"/> that its file's data is read into.</param>
    /// <param name="Trained">False where the rule has no data.</param>
    /// <param name="Option">The key beside <c>policy</c> that a site file may set for it.</param>
    public sealed record Listing(string Name, Type Rule, bool Trained = true, string? Option = null)
    {
        public PolicyKind Kind => Rule.IsAssignableTo(typeof(IPriorityPolicy)) ? PolicyKind.Priority : PolicyKind.Staffing;
    }
}
