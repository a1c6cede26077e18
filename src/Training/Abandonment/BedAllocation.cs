using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Abandonment;

/// <summary>Shares some beds between fluid classes, and returns the beds of each.</summary>
internal delegate double[] BedSharing(IReadOnlyList<FluidClass> classes, double beds);

/// <summary>Shares a whole unit's beds between its classes.</summary>
internal static class BedAllocation
{
    // The solvers divide by the beds.
    private const double MinBeds = 1e-9;

    /// <summary>Protected classes take their whole load first, and <paramref name="share"/> gives out the beds that are left.</summary>
    /// <returns>The beds of each class.</returns>
    public static double[] ProtectedFirst(Unit unit, double[] loads, BedSharing share)
    {
        var unprotected = Enumerable.Range(0, loads.Length).Where(c => !unit.Classes[c].Protected).ToList();
        var bedsLeft = Math.Max(MinBeds, unit.Capacity() - loads.Sum() + unprotected.Sum(c => loads[c]));

        double[] beds = [.. loads];
        if (unprotected.Count == 0)
            return beds;

        var shares = share(unprotected.ConvertAll(c => new FluidClass(unit.Classes[c], loads[c])), bedsLeft);
        foreach (var (index, c) in unprotected.Index())
            beds[c] = shares[index];
        return beds;
    }
}
