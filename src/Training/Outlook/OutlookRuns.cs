using System.Diagnostics;
using Hospital.Training.Forecasting;
using Hospital.Training.Simulation;

namespace Hospital.Training.Outlook;

/// <summary>Runs that go on from a live unit's census, one after another on the caller's thread.</summary>
internal sealed class OutlookRuns
{
    private const int MinRuns = 40;
    private const int MaxRuns = 200;

    /// <summary>The steps in which a run goes to its horizon, so that it can stop once nobody is left to follow.</summary>
    private const int Steps = 96;

    private readonly OutlookCensus _census;
    private readonly OutlookRules _rules;
    private readonly Experiment _experiment;

    // By visit, how each boarder's wait for their next unit ends in some runs of that unit.
    private readonly Dictionary<string, WaitEnd[]> _boarders = [];

    /// <param name="census">The unit now.</param>
    /// <param name="rules">Its model and policies.</param>
    /// <param name="hours">The horizon.</param>
    /// <param name="forecast">Its arrivals take the place of the model's, for as long as it goes.</param>
    public OutlookRuns(OutlookCensus census, OutlookRules rules, double hours, LiveForecast? forecast = null)
    {
        _census = census;
        _rules = rules;
        var model = ForecastArrivals.Apply(rules.Model, census.At, forecast);
        _experiment = new Experiment(model, hours, WarmupHours: 0, MaxRuns, new RunContext()) { HourOfWeek = census.HourOfWeek };
        foreach (var destination in census.Destinations)
        {
            if (OutlookRules.Of(destination) is not { } theirRules)
                continue;

            foreach (var (visit, ends) in new OutlookRuns(destination, theirRules, hours).FollowWaits(budget: TimeSpan.Zero))
                _boarders[visit] = ends;
        }
    }

    /// <summary>What is seen in each run, which is handed over at its start.</summary>
    /// <param name="observe">Plays one run.</param>
    /// <param name="budget">Past this, no more runs are made than a range needs.</param>
    public List<T> Observe<T>(Func<UnitSimulation, T> observe, TimeSpan budget) =>
        Repeat(run => observe(Start(run, follower: null)), budget);

    /// <summary>By visit, how the wait of each patient who waits now ends in each run.</summary>
    /// <param name="budget">Past this, no more runs are made than a range needs.</param>
    public Dictionary<string, WaitEnd[]> FollowWaits(TimeSpan budget)
    {
        var endsByRun = Repeat(FollowWaitsIn, budget);
        var waiting = _census.InLine.Concat(_census.Assigned).Index();
        return waiting.ToDictionary(each => each.Item.Stay.Visit, each => endsByRun.Select(ends => ends[each.Index]).ToArray());
    }

    private static List<T> Repeat<T>(Func<int, T> play, TimeSpan budget)
    {
        var started = Stopwatch.GetTimestamp();
        var results = new List<T>();
        while (results.Count < MinRuns || (results.Count < MaxRuns && Stopwatch.GetElapsedTime(started) < budget))
            results.Add(play(results.Count));

        return results;
    }

    private WaitEnd[] FollowWaitsIn(int run)
    {
        var follower = new WaitFollower(_census.InLine.Count, _experiment.Hours);
        var simulation = Start(run, follower);
        for (var step = 1; step <= Steps && follower.SomebodyStillWaits; step++)
        {
            simulation.RunUntil(_experiment.Hours * step / Steps);
            if (simulation.Overflowed)
                follower.GiveUpAt(_experiment.Hours * (step - 1) / Steps);
        }

        return follower.Ends;
    }

    private UnitSimulation Start(int run, WaitFollower? follower)
    {
        return (_experiment with { AdjustStart = FromCensus }).StartRun(run, _rules.Priority, _rules.Staffing);

        SimulationStart FromCensus(SimulationStart start, Random random)
        {
            var draw = new CensusDraw(_census, _experiment.Unit, random, visit => HoursUntilTaken(visit, run));
            follower?.Begin(draw);
            return draw.Apply(start) with { Observer = follower };
        }
    }

    /// <summary>All boarders share a run of their next unit, since one slow day there keeps them all.</summary>
    private double? HoursUntilTaken(string visit, int run) =>
        _boarders.TryGetValue(visit, out var ends) ? ends[run % ends.Length].Hours : null;
}
