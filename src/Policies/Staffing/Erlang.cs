namespace Hospital.Policies.Staffing;

/// <summary>Erlang's formulas for a queue with many servers in its steady state. A load is in servers (λ/μ).</summary>
internal static class Erlang
{
    // A queue that cannot keep up has no steady state. It counts as this many waiting for each server that it lacks.
    private const double OverloadedQueue = 1e6;

    private const double NegligibleChance = 1e-300;
    private const double NegligibleLeaving = 1e-6;
    private const double NegligibleWeightShare = 1e-14;

    // Past this the servers are as good as never idle, and the sum would soon overflow.
    private const double MaxTotalWeight = 1e200;

    /// <summary>The chance that every server is taken, where nobody waits (Erlang B).</summary>
    public static double ChanceFull(int servers, double load)
    {
        var chance = 1.0;
        for (var server = 1; server <= servers && chance > NegligibleChance; server++)
            chance = load * chance / (server + (load * chance));

        return chance;
    }

    /// <summary>The mean number waiting: Erlang C, or Erlang A where patients leave.</summary>
    /// <param name="servers">The patients who can be in beds at once.</param>
    /// <param name="load">Those who would be if nobody waited.</param>
    /// <param name="leaving">The leaving rate over the discharge rate (θ/μ).</param>
    public static double MeanQueue(int servers, double load, double leaving) =>
        leaving < NegligibleLeaving ? MeanQueueWithoutLeaving(servers, load) : MeanQueueWithLeaving(servers, load, leaving);

    private static double MeanQueueWithoutLeaving(int servers, double load)
    {
        var utilisation = load / servers;
        var keepsUp = utilisation < 1;
        if (!keepsUp)
            return OverloadedQueue * (1 + load - servers);

        var chanceFull = ChanceFull(servers, load);
        var chanceOfWaiting = chanceFull / (1 - utilisation + (utilisation * chanceFull));
        return Math.Min(OverloadedQueue, chanceOfWaiting * utilisation / (1 - utilisation));
    }

    private static double MeanQueueWithLeaving(int servers, double load, double leaving)
    {
        // Each queue length's weight is relative to that of all the states with no queue together.
        var weight = ChanceFull(servers, load);
        var totalWeight = 1.0;
        var weightedQueues = 0.0;
        for (var queue = 1; ; queue++)
        {
            var exitRate = servers + (queue * leaving);
            var stillMatters = weight > NegligibleWeightShare * totalWeight || exitRate < load;
            if (!stillMatters)
                return weightedQueues / totalWeight;

            weight *= load / exitRate;
            totalWeight += weight;
            weightedQueues += queue * weight;
            if (totalWeight > MaxTotalWeight)
                return (load - servers) / leaving;
        }
    }
}
