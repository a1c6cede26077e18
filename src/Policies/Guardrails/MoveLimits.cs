using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Policies.Guardrails;

/// <summary>Guardrail: a plan moves no more nurses than <c>maxMoves</c>, and only where a move saves <c>minSaving</c>.</summary>
internal static class MoveLimits
{
    /// <summary>Goes from the usual split toward the policy's, the move that saves most first, for as long as the limits allow.</summary>
    public static int[] Apply(IStaffingPolicy policy, in StaffingInput shift, int[] usual, int[] wanted)
    {
        var choice = shift.Unit.Staffing;
        if (choice is { MaxMoves: null, MinSaving: null } || wanted.SequenceEqual(usual))
            return wanted;

        var maxMoves = choice.MaxMoves ?? int.MaxValue;
        var minSaving = choice.MinSaving ?? double.NegativeInfinity;

        // Moves that a minimum forces are not the policy's, and do not count.
        var nurses = MinimumNurses.Apply(shift.Unit, usual);
        for (var moves = 0; moves < maxMoves && !nurses.SequenceEqual(wanted); moves++)
        {
            var gain = BestStep(policy, shift, nurses, wanted, step: +1);
            var loss = BestStep(policy, shift, nurses, wanted, step: -1);
            if (gain.Saving + loss.Saving < minSaving)
                break;

            nurses[gain.Area]++;
            nurses[loss.Area]--;
        }

        return nurses;
    }

    /// <summary>Of the areas that the policy wants to gain (or lose) a nurse, the one where that saves most.</summary>
    private static Step BestStep(IStaffingPolicy policy, in StaffingInput shift, int[] nurses, int[] wanted, int step)
    {
        var best = new Step(Area.None, Saving: 0);
        for (var area = 0; area < nurses.Length; area++)
        {
            if (Math.Sign(wanted[area] - nurses[area]) != step)
                continue;

            var saving = policy.ExpectedCost(shift, area, nurses[area]) - policy.ExpectedCost(shift, area, nurses[area] + step);
            if (best.Area == Area.None || saving > best.Saving)
                best = new Step(area, saving);
        }

        return best;
    }

    private readonly record struct Step(int Area, double Saving);
}
