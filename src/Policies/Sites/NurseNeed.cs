using System.Collections.Immutable;
using MathNet.Numerics;

namespace Hospital.Policies.Sites;

/// <summary>What a patient of each class needs of a nurse, in whole parts, so that three thirds are exactly one.</summary>
/// <param name="PartsPerNurse">The least common denominator of the unit's ratios.</param>
/// <param name="Parts">By class.</param>
internal sealed record NurseNeed(long PartsPerNurse, ImmutableArray<long> Parts)
{
    private const long MaxPartsPerNurse = 1_000_000_000;

    /// <summary>Null where the ratios have no common denominator small enough to add safely.</summary>
    public static NurseNeed? Of(IReadOnlyList<Ratio> ratios)
    {
        var partsPerNurse = 1L;
        foreach (var ratio in ratios)
        {
            partsPerNurse = Euclid.LeastCommonMultiple(partsPerNurse, ratio.Patients);
            if (partsPerNurse > MaxPartsPerNurse)
                return null;
        }

        var parts = ratios.Select(ratio => partsPerNurse / ratio.Patients * ratio.Nurses);
        return new NurseNeed(partsPerNurse, [.. parts]);
    }

    /// <summary>The nurses that so many parts take, rounded up.</summary>
    public int WholeNurses(long parts) => (int)((parts + PartsPerNurse - 1) / PartsPerNurse);

    /// <summary>What one patient of a class needs, in nurses: a quarter at 1:4.</summary>
    public double NursesFor(int patientClass) => (double)Parts[patientClass] / PartsPerNurse;
}
