using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Guardrails;

/// <summary>The only way from a priority policy to a bed. The policy chooses among what the guardrails leave open.</summary>
internal sealed class PriorityGuard(Occupancy occupancy, IPriorityPolicy policy)
{
    private static readonly AcuityPolicy Fallback = new();

    private readonly IndexSet _protected = IndexSet.Where(occupancy.Unit.Classes, c => c.Protected);
    private readonly IndexSet _waitLimited = IndexSet.Where(occupancy.Unit.Classes, c => c.MaxWaitMinutes is not null);
    private readonly double[] _maxWaitHours = [.. occupancy.Unit.Classes.Select(c => c.MaxWaitMinutes / 60 ?? 0)];
    private readonly double[] _scores = new double[occupancy.Unit.Classes.Length];

    public Occupancy Occupancy => occupancy;

    /// <summary>Why the policy has given way to listed order; null while it is in charge.</summary>
    public string? Fault { get; private set; }

    /// <summary>Gives a policy that failed another chance.</summary>
    public void Forgive() => Fault = null;

    /// <summary>The waiting classes that may have the next bed.</summary>
    /// <param name="held">The areas kept for protected patients who have no room yet.</param>
    public IndexSet Admissible(out IndexSet held)
    {
        held = default;
        foreach (var c in occupancy.WaitingClasses & _protected)
        {
            if (occupancy.AreaWithRoom(c, held) != Area.None)
                return IndexSet.Of(c);
            held = occupancy.HoldFor(c, held);
        }

        var admissible = default(IndexSet);
        foreach (var c in occupancy.WaitingClasses.Without(_protected))
        {
            if (occupancy.AreaWithRoom(c, held) != Area.None)
                admissible = admissible.With(c);
        }

        return admissible;
    }

    /// <summary>The class whose longest-waiting patient is to be admitted now, and where; false if nobody can be.</summary>
    public bool Next(out int patientClass, out int area)
    {
        var admissible = Admissible(out var held);
        if (admissible.IsEmpty)
        {
            (patientClass, area) = (-1, Area.None);
            return false;
        }

        patientClass = admissible.IsSingle ? admissible.First : First(admissible).Class;
        area = occupancy.AreaWithRoom(patientClass, held);
        return true;
    }

    /// <summary>Which of some waiting classes has the first claim: protected, then most overdue, then the policy's choice.</summary>
    public (int Class, RankReason Ground) First(IndexSet candidates)
    {
        if ((candidates & _protected) is { IsEmpty: false } urgent)
            return (urgent.First, RankReason.Protected);

        var (overdue, byHours) = (-1, 0.0);
        foreach (var c in candidates & _waitLimited)
        {
            if (occupancy.LongestWaitHours(c) - _maxWaitHours[c] is var over && over > byHours)
                (overdue, byHours) = (c, over);
        }

        return overdue >= 0 ? (overdue, RankReason.Overdue)
            : (candidates.IsSingle || Fault is not null ? candidates.First : AskPolicy(candidates), RankReason.Policy);
    }

    public string Explain(int patientClass)
    {
        var census = new PriorityInput(occupancy);
        try
        {
            if (Fault is null && policy.Explain(census, patientClass) is { Length: > 0 } text)
                return text;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The order stands without the policy's wording.
            return "Ranked by the unit's policy.";
        }

        return Fallback.Explain(census, patientClass);
    }

    private int AskPolicy(IndexSet candidates)
    {
        var scores = _scores;
        foreach (var c in candidates)
            scores[c] = double.NaN;
        try
        {
            policy.Score(new PriorityInput(occupancy), scores);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Fault = $"it threw {error.GetType().Name}.";
            return candidates.First;
        }

        var best = candidates.First;
        foreach (var c in candidates)
        {
            if (double.IsNaN(scores[c]))
            {
                Fault = "it gave a score that is not a number.";
                return candidates.First;
            }

            if (scores[c] > scores[best])
                best = c;
        }

        return best;
    }
}
