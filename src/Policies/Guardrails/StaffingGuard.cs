using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Policies.Guardrails;

/// <summary>One area's part of a shift.</summary>
/// <param name="Nurses">Its share for the shift.</param>
/// <param name="Change">That less its share of the usual split.</param>
/// <param name="Starting">Those who start there: more than its share while its patients need them, fewer while another area's do.</param>
/// <param name="Raised">Whether its minimum, and not the policy, set the share.</param>
/// <param name="Shortfall">Nurses missing at the start for its patients' ratios or its minimum.</param>
internal readonly record struct AreaShare(int Nurses, int Change, int Starting, bool Raised, int Shortfall);

/// <param name="Areas">In listed order.</param>
/// <param name="Fault">Why the policy gave way to the usual split, if it did.</param>
internal sealed record NurseSplit(ImmutableArray<AreaShare> Areas, string? Fault);

/// <summary>The only way from a staffing policy to a plan: whole nurses, every minimum kept, and no patient left without a nurse.</summary>
internal static class StaffingGuard
{
    private static readonly FixedStaffingPolicy Fallback = new();

    public static NurseSplit Split(in StaffingInput shift, IStaffingPolicy policy)
    {
        var unit = shift.Unit;
        var usual = NurseApportionment.UsualSplit(unit, shift.Nurses);
        var least = unit.Areas.Select(area => area.MinNurses).ToArray();
        var needed = new int[usual.Length];
        for (var area = 0; area < needed.Length; area++)
            needed[area] = shift.NursesNeededIn(area);

        var byUrgency = ByUrgency(unit);
        var (wished, fault) = Ask(shift, policy, usual, Cover(usual, least, byUrgency));
        var neededOrLeast = needed.Zip(least, Math.Max).ToArray();
        var shares = Cover(wished, least, byUrgency);
        var starting = Cover(Cover(shares, neededOrLeast, byUrgency), needed, byUrgency);
        return new NurseSplit(
            [.. shares.Select((share, a) =>
                new AreaShare(share, share - usual[a], starting[a], share > wished[a], Math.Max(0, neededOrLeast[a] - starting[a])))],
            fault);
    }

    /// <summary>Gives a shift that has no plan the usual split, or the areas' own numbers where the unit states none.</summary>
    public static void StaffAsUsual(Occupancy occupancy, int? nurses) =>
        occupancy.SetNurses(nurses ?? Occupancy.NoLimit, nurses is { } total
            ? [.. Split(new StaffingInput(occupancy, total, 0, 0), Fallback).Areas.Select(area => area.Nurses)]
            : [.. occupancy.Unit.Areas.Select(area => area.Nurses ?? Occupancy.NoLimit)]);

    public static string Explain(in StaffingInput shift, IStaffingPolicy policy, NurseSplit split, int area)
    {
        try
        {
            if (split.Fault is null && policy.Explain(shift, area) is { Length: > 0 } text)
                return text;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The split stands without the policy's wording.
            return "Set by the unit's policy.";
        }

        return Fallback.Explain(shift, area);
    }

    private static (int[] Wished, string? Fault) Ask(in StaffingInput shift, IStaffingPolicy policy, int[] usual, int[] safeUsual)
    {
        try
        {
            var wishes = new double[usual.Length];
            policy.Split(shift, wishes);
            if (!(wishes.All(wish => wish >= 0) && Math.Abs(wishes.Sum() - shift.Nurses) < 1e-6))
                return (usual, "its split did not add up to the nurses on the shift.");

            var wished = NurseApportionment.ByLargestRemainder(wishes, shift.Nurses);
            return (wished.AsSpan().SequenceEqual(usual) ? wished : MoveLimits.Apply(shift, policy, safeUsual, wished), null);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return (usual, $"it threw {error.GetType().Name}.");
        }
    }

    /// <summary>Areas with a protected class first, then by their most urgent class.</summary>
    private static int[] ByUrgency(Unit unit) =>
    [
        .. Enumerable.Range(0, unit.Areas.Length)
            .OrderByDescending(area => unit.Areas[area].Classes.Any(c => unit.Classes[c].Protected))
            .ThenBy(area => unit.Areas[area].Classes.DefaultIfEmpty(int.MaxValue).Min()),
    ];

    /// <summary>
    /// Moves nurses to areas below their floor from those furthest above it; when nobody is spare, from less urgent areas.
    /// </summary>
    private static int[] Cover(int[] from, int[] floor, int[] byUrgency)
    {
        int[] nurses = [.. from];
        foreach (var (rank, area) in byUrgency.Index())
        {
            while (nurses[area] < floor[area])
            {
                var donor = Enumerable.Reverse(byUrgency).MaxBy(other => nurses[other] - floor[other]);
                if (nurses[donor] <= floor[donor])
                    donor = byUrgency.Skip(rank + 1).LastOrDefault(other => nurses[other] > 0, Area.None);
                if (donor == Area.None)
                    break;
                nurses[donor]--;
                nurses[area]++;
            }
        }

        return nurses;
    }
}
