using System.Collections.Frozen;
using System.Collections.Immutable;

namespace Hospital.Policies.Sites;

/// <summary>The needs and cohorts that a site declares. They are health data, so no others are ever kept.</summary>
internal sealed class NeedVocabulary(ImmutableArray<Unit> units)
{
    /// <summary>The need for isolation: nobody else in the room.</summary>
    public const string Alone = "alone";

    /// <summary>What is kept in place of a need or a cohort that the site does not declare.</summary>
    public const string Unknown = "unknown";

    private readonly FrozenSet<string> _needs = SetOf(units.SelectMany(unit => unit.NamedBeds).SelectMany(bed => bed.Has).Prepend(Alone));
    private readonly FrozenSet<string> _cohorts = SetOf(units.SelectMany(unit => unit.Cohorts));

    /// <summary><see cref="Alone"/>, and whatever one of the site's beds has.</summary>
    public IReadOnlySet<string> Needs => _needs;

    /// <summary>Those of any unit.</summary>
    public IReadOnlySet<string> Cohorts => _cohorts;

    /// <summary>The needs that may be kept: in the site file's spelling, sorted, and each once.</summary>
    public ImmutableArray<string> ScreenNeeds(IEnumerable<string> needs) =>
        [.. needs.Select(need => Screen(_needs, need)).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The cohort that may be kept, in the site file's spelling.</summary>
    public string ScreenCohort(string cohort) => Screen(_cohorts, cohort);

    private static string Screen(FrozenSet<string> declared, string word) => declared.TryGetValue(word, out var found) ? found : Unknown;

    private static FrozenSet<string> SetOf(IEnumerable<string> words) =>
        words.Distinct(StringComparer.OrdinalIgnoreCase).ToFrozenSet(StringComparer.OrdinalIgnoreCase);
}
