using Hospital.Policies.Staffing;

namespace Hospital.Policies.Guardrails;

/// <summary>Holds a policy to the site's price on moving nurses.</summary>
internal static class MoveLimits
{
    /// <summary>Goes from the usual split toward the policy's, the move that saves most first, for as long as the limits allow.</summary>
    public static int[] Apply(in StaffingInput shift, IStaffingPolicy policy, int[] usual, int[] wished)
    {
        var choice = shift.Unit.Staffing;
        if (choice is { MaxMoves: null, MinSaving: null })
            return wished;

        int[] nurses = [.. usual];
        for (var moves = 0; !(moves >= choice.MaxMoves) && !nurses.AsSpan().SequenceEqual(wished); moves++)
        {
            var (to, gain) = Best(shift, policy, nurses, wished, +1);
            var (from, loss) = Best(shift, policy, nurses, wished, -1);
            if (gain + loss < choice.MinSaving)
                break;
            (nurses[to], nurses[from]) = (nurses[to] + 1, nurses[from] - 1);
        }

        return nurses;
    }

    private static (int Area, double Saving) Best(in StaffingInput shift, IStaffingPolicy policy, int[] nurses, int[] wished, int step)
    {
        var best = (Area: -1, Saving: 0.0);
        for (var area = 0; area < nurses.Length; area++)
        {
            if (Math.Sign(wished[area] - nurses[area]) != step)
                continue;
            var saving = policy.ExpectedCost(shift, area, nurses[area]) - policy.ExpectedCost(shift, area, nurses[area] + step);
            if (best.Area < 0 || saving > best.Saving)
                best = (area, saving);
        }

        return best;
    }
}
