namespace Hospital.Training.Crowding;

/// <summary>A <see cref="SlowdownChain"/> without chance: the paper's differential equation (4), by Euler's method.</summary>
internal sealed class SlowdownFluidModel(SlowdownChain model, Ranking ranking)
{
    private const int Steps = 3000;

    // Where an order changes the path chatters, so ends this close are one equilibrium.
    private const double Near = 1.5;

    private readonly double _stepHours = 0.1 / Enumerable.Range(0, model.Classes)
        .Max(c => Math.Max(model.DischargeRateAt(c, 0), model.Leaving[c]));

    public static bool Same(double[] one, double[] other) => one.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) < Near);

    /// <summary>
    /// The stable points that are reached from empty, from full, and from each class alone or all but it full; emptiest first.
    /// </summary>
    public List<double[]> Equilibria()
    {
        var classes = Enumerable.Range(0, model.Classes).ToList();
        var found = new List<double[]>();
        foreach (var start in classes.Append(-1)
            .SelectMany(odd => (bool[])[false, true], (odd, full) => classes.Select(c => (c == odd) != full ? model.Most[c] : 0.0)))
        {
            var end = Follow([.. start], 10 * Steps).End;
            if (!found.Any(known => Same(known, end)))
                found.Add(end);
        }

        return [.. found.OrderBy(point => point.Sum())];
    }

    /// <summary>Where a path ends, its cost on the way, and its cost for each hour at the end.</summary>
    public (double[] End, double Cost, double EndRate) Follow(double[] present, int steps = Steps)
    {
        var (scores, order, inBed) = (new double[model.Classes], new int[model.Classes], new int[model.Classes]);
        var (cost, rate) = (0.0, 0.0);
        for (var step = 0; step < steps; step++, cost += rate * _stepHours)
        {
            ranking(present, inBed, scores);
            model.Order(scores, order);
            double free = model.Beds;
            rate = 0;
            foreach (var c in order)
            {
                var (count, served) = (present[c], Math.Min(free, present[c]));
                var discharge = double.Lerp(
                    model.DischargeRateAt(c, (int)count), model.DischargeRateAt(c, (int)Math.Ceiling(count)), count % 1);
                (free, inBed[c], rate) = (free - served, (int)Math.Round(served), rate + model.CostRate(c, count, served));
                var drift = model.Arrivals[c] - (discharge * served) - (model.Leaving[c] * (count - served));
                present[c] = Math.Clamp(count + (drift * _stepHours), 0, model.Most[c]);
            }
        }

        return (present, cost, rate);
    }
}
