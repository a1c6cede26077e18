using System.Collections.Immutable;

namespace Hospital.Policies.Rosters;

/// <summary>One way to share the skills that an area needs among its nurses: one nurse is to have all the skills of each group.</summary>
internal sealed class SkillGrouping
{
    private const int MaxGroupingsPerArea = 15;

    private readonly string[][] _groups;

    private SkillGrouping(string[][] groups) => _groups = groups;

    /// <summary>The groupings that are worth trying for so many nurses, the most spread out first. There is at least one.</summary>
    public static List<SkillGrouping> Candidates(ImmutableArray<string> skills, int nurses, ImmutableArray<Nurse> roster)
    {
        var somebodyHasSeveral = roster.Any(nurse => HasSeveral(nurse, skills));
        var oneEachIsBest = skills.Length <= nurses && !somebodyHasSeveral;
        var count = oneEachIsBest ? 1 : MaxGroupingsPerArea;
        return [.. Partitions(skills, nurses).Take(count).Select(groups => new SkillGrouping(groups))];
    }

    /// <summary>The skills that are asked of the area's nurse in a position, counted from 0.</summary>
    public string[] SkillsAt(int position) => position < _groups.Length ? _groups[position] : [];

    private static bool HasSeveral(Nurse nurse, ImmutableArray<string> skills) => skills.Count(nurse.HasSkill) > 1;

    // Lazy, because a dozen skills have millions of partitions.
    private static IEnumerable<string[][]> Partitions(ImmutableArray<string> skills, int maxGroups)
    {
        if (skills.IsEmpty)
        {
            yield return [];
            yield break;
        }

        var skill = skills[0];
        foreach (var others in Partitions(skills[1..], maxGroups))
        {
            if (others.Length < maxGroups)
                yield return [.. others, [skill]];

            for (var group = others.Length - 1; group >= 0; group--)
            {
                string[][] joined = [.. others];
                joined[group] = [.. others[group], skill];
                yield return joined;
            }
        }
    }
}
