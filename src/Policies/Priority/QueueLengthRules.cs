namespace Hospital.Policies.Priority;

/// <summary>What the benchmark rules of Dong, Görgülü and Sarhangian share: they give a tie to the later class.</summary>
internal static class QueueLengthRules
{
    // Relative to the score: large enough to survive rounding, and too small to reorder scores that really differ.
    private const double TieBreak = 1e-12;

    public static double LaterOnTie(double score, int patientClass) => score + (TieBreak * patientClass * (1 + Math.Abs(score)));
}
