using System.Collections.Immutable;
using MathNet.Numerics;

namespace Hospital.Policies.Sites;

/// <summary>What a patient of each class needs of a nurse, in whole parts, so that three thirds are exactly one.</summary>
/// <param name="PartsPerNurse">The least common denominator of the unit's ratios.</param>
/// <param name="Parts">By class.</param>
internal sealed record NurseNeed(long PartsPerNurse, ImmutableArray<long> Parts)
{
    private const long MostParts = 1_000_000_000;

    /// <summary>Null where the ratios have no common denominator small enough to add safely.</summary>
    public static NurseNeed? Of(IReadOnlyList<Ratio> ratios)
    {
        var perNurse = 1L;
        foreach (var ratio in ratios)
        {
            if ((perNurse = Euclid.LeastCommonMultiple(perNurse, ratio.Patients)) > MostParts)
                return null;
        }

        return new NurseNeed(perNurse, [.. ratios.Select(ratio => perNurse / ratio.Patients * ratio.Nurses)]);
    }

    public int WholeNurses(long parts) => (int)((parts + PartsPerNurse - 1) / PartsPerNurse);

    public double NursesFor(int patientClass) => (double)Parts[patientClass] / PartsPerNurse;
}
