namespace Hospital.Training.Crowding;

/// <summary>A <see cref="SlowdownChain"/> without chance, in which head counts flow at their mean rates.</summary>
/// <remarks>Differential equation (4) of Dong, Görgülü and Sarhangian, by Euler's method.</remarks>
internal sealed class SlowdownFluidModel(SlowdownChain chain, Ranking ranking)
{
    private const int UsualSteps = 3000;
    private const int StepsToEquilibrium = 10 * UsualSteps;

    // A tenth of the shortest mean stay or patience.
    private readonly double _stepHours = 0.1 / chain.Classes.Max(c => Math.Max(chain.DischargeRateAt(c, 0), chain.LeavingRates[c]));

    /// <summary>The stable head counts, emptiest first.</summary>
    public List<double[]> Equilibria()
    {
        var equilibria = new List<double[]>();
        foreach (var start in ExtremeStarts())
        {
            var trajectory = Follow(start, StepsToEquilibrium);
            if (!equilibria.Exists(trajectory.EndsAt))
                equilibria.Add(trajectory.End);
        }

        return [.. equilibria.OrderBy(headCounts => headCounts.Sum())];
    }

    public FluidTrajectory Follow(IEnumerable<double> start, int steps = UsualSteps)
    {
        var present = start.ToArray();
        var inBed = new int[chain.ClassCount];
        var scores = new double[chain.ClassCount];
        var order = new int[chain.ClassCount];

        var cost = 0.0;
        var costRate = 0.0;
        for (var step = 0; step < steps; step++)
        {
            ranking(present, inBed, scores);
            chain.Order(scores, order);
            costRate = Advance(present, inBed, order);
            cost += costRate * _stepHours;
        }

        return new FluidTrajectory(present, cost, costRate);
    }

    /// <summary>Each class full alone, and all but it full; then the unit empty, and full.</summary>
    private IEnumerable<double[]> ExtremeStarts()
    {
        foreach (var single in chain.Classes)
        {
            yield return FullWhere(c => c == single);
            yield return FullWhere(c => c != single);
        }

        yield return FullWhere(_ => false);
        yield return FullWhere(_ => true);
    }

    private double[] FullWhere(Func<int, bool> isFull) => [.. chain.Classes.Select(c => isFull(c) ? chain.MaxPresent[c] : 0.0)];

    /// <summary>Gives out the beds in order, and moves the head counts on by one step.</summary>
    /// <returns>The cost for each hour during the step.</returns>
    private double Advance(double[] present, int[] inBed, int[] order)
    {
        double freeBeds = chain.Beds;
        var costRate = 0.0;
        foreach (var c in order)
        {
            var headCount = present[c];
            var served = Math.Min(freeBeds, headCount);
            freeBeds -= served;
            inBed[c] = (int)Math.Round(served);
            costRate += chain.CostRate(c, headCount, served);

            var discharges = DischargeRateAt(c, headCount) * served;
            var leavers = chain.LeavingRates[c] * (headCount - served);
            var growth = chain.ArrivalRates[c] - discharges - leavers;
            present[c] = Math.Clamp(headCount + (growth * _stepHours), 0, chain.MaxPresent[c]);
        }

        return costRate;
    }

    private double DischargeRateAt(int patientClass, double headCount)
    {
        var below = chain.DischargeRateAt(patientClass, (int)headCount);
        var above = chain.DischargeRateAt(patientClass, (int)Math.Ceiling(headCount));
        return double.Lerp(below, above, headCount % 1);
    }
}
