using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Hospital.Policies.Input;

namespace Hospital.Policies.Sites;

/// <summary>An embedder's policy. It is code, so a journal holds only its name and version.</summary>
internal sealed record CustomRule(string Name, string Version, PolicyKind Kind, IPolicy Rule);

/// <summary>The custom policies that this program has for a site. They travel with the site and its units.</summary>
internal sealed partial class CustomRules
{
    /// <summary>No policy of the product's will ever start so.</summary>
    public const string Prefix = "custom-";

    public static readonly CustomRules None = new([]);

    private CustomRules(ImmutableArray<CustomRule> all) => All = all;

    public ImmutableArray<CustomRule> All { get; }

    public static bool IsName(string name) => NamePattern().IsMatch(name);

    public CustomRule? Find(string name) => All.FirstOrDefault(rule => rule.Name == name);

    /// <exception cref="InvalidInputException">Two different ones have one name.</exception>
    public CustomRules With(IEnumerable<CustomRule> rules)
    {
        ImmutableArray<CustomRule> all = [.. All.Union(rules)];
        if (all.GroupBy(rule => rule.Name).FirstOrDefault(group => group.Count() > 1) is { } sameName)
            throw new InvalidInputException($"two policies are named {sameName.Key}; give only one, or rename the other.");

        return new CustomRules(all);
    }

    [GeneratedRegex($@"\A{Prefix}[A-Za-z0-9_-]{{1,57}}\z")]
    private static partial Regex NamePattern();
}
