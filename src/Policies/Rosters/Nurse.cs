using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Rosters;

/// <summary>A nurse on the roster.</summary>
/// <param name="Id">Unique on the roster.</param>
/// <param name="UsualArea">May be <see cref="Area.None"/>.</param>
/// <param name="Skills">In upper or lower case alike.</param>
/// <param name="LastArea">Where they have patients from the plan before, if anywhere.</param>
internal sealed record Nurse(string Id, int UsualArea, ImmutableArray<string> Skills, int LastArea = Area.None)
{
    public bool HasSkill(string skill) => Skills.Contains(skill, StringComparer.OrdinalIgnoreCase);
}
