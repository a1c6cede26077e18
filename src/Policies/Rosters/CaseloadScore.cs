namespace Hospital.Policies.Rosters;

/// <summary>How far an area's caseloads fall short of their three aims. Less is better, and each aim outranks those after it.</summary>
/// <param name="Uncovered">The weight of the pieces with no nurse.</param>
/// <param name="Changed">The pieces that lose a nurse who stays on.</param>
/// <param name="Spread">The sum of the squared loads.</param>
internal readonly record struct CaseloadScore(long Uncovered, int Changed, double Spread)
{
    public bool IsBetterThan(CaseloadScore other)
    {
        if (Uncovered != other.Uncovered)
            return Uncovered < other.Uncovered;

        if (Changed != other.Changed)
            return Changed < other.Changed;

        return Spread < other.Spread;
    }
}
