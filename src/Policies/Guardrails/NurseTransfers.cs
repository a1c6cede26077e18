using Hospital.Policies.Sites;

namespace Hospital.Policies.Guardrails;

/// <summary>
/// Moves nurses between areas to meet the staffing guardrails. Where there are too few, the most urgent areas come first.
/// </summary>
internal static class NurseTransfers
{
    /// <summary>A copy of a split, with each area raised to its floor as far as the nurses go.</summary>
    public static int[] RaiseTo(int[] floors, int[] split, Unit unit)
    {
        int[] nurses = [.. split];
        var areas = ByUrgency(unit);
        foreach (var (rank, area) in areas.Index())
        {
            while (nurses[area] < floors[area])
            {
                var donor = FurthestAboveItsFloor(areas, nurses, floors) ?? LeastUrgentWithANurse(areas.AsSpan(rank + 1), nurses);
                if (donor is null)
                    break;

                nurses[donor.Value]--;
                nurses[area]++;
            }
        }

        return nurses;
    }

    /// <summary>Areas with a protected class first, then by their most urgent class.</summary>
    private static int[] ByUrgency(Unit unit)
    {
        var areas = Enumerable.Range(0, unit.Areas.Length);
        return [.. areas.OrderByDescending(TakesAProtectedClass).ThenBy(MostUrgentClass)];

        bool TakesAProtectedClass(int area) => unit.Areas[area].Classes.Any(patientClass => unit.Classes[patientClass].Protected);

        int MostUrgentClass(int area) => unit.Areas[area].Classes.DefaultIfEmpty(int.MaxValue).Min();
    }

    /// <summary>Of two that are as far above, the less urgent.</summary>
    private static int? FurthestAboveItsFloor(int[] areasByUrgency, int[] nurses, int[] floors)
    {
        var area = Enumerable.Reverse(areasByUrgency).MaxBy(area => nurses[area] - floors[area]);
        return nurses[area] > floors[area] ? area : null;
    }

    private static int? LeastUrgentWithANurse(ReadOnlySpan<int> areasByUrgency, int[] nurses)
    {
        for (var rank = areasByUrgency.Length - 1; rank >= 0; rank--)
        {
            if (nurses[areasByUrgency[rank]] > 0)
                return areasByUrgency[rank];
        }

        return null;
    }
}
