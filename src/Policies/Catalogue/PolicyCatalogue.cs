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
        new("gc-mu-h", typeof(MarginalBedValue)),
        new("fixed", typeof(UsualStaffing), Trained: false),
        new("balancing", typeof(Balancing)),
    ];

    /// <summary>What a unit does without this product, and what a failed policy gives way to.</summary>
    public static string TodaysPractice(PolicyKind kind) => kind == PolicyKind.Priority ? "acuity" : "fixed";

    public static IEnumerable<string> Names(PolicyKind kind) => All.Where(listing => listing.Kind == kind).Select(listing => listing.Name).Prepend(Auto);

    public static Listing? Find(string name) => All.FirstOrDefault(listing => listing.Name == name);

    /// <param name="Name">Its name in site files and decisions.</param>
    /// <param name="Rule">The <see cref="IPolicy"/> that its file's data is read into.</param>
    /// <param name="Trained">False where the rule has no data.</param>
    public sealed record Listing(string Name, Type Rule, bool Trained = true)
    {
        public PolicyKind Kind => Rule.IsAssignableTo(typeof(IPriorityPolicy)) ? PolicyKind.Priority : PolicyKind.Staffing;
    }
}
