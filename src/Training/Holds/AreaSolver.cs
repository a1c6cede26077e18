using System.Collections.Immutable;
using Hospital.Policies.Holds;
using Hospital.Training.Simulation;

namespace Hospital.Training.Holds;

/// <summary>Solves one area's daily decision problem by value iteration, and tabulates what each class's patients cost there.</summary>
/// <remarks>It keeps its values, so that solving again with slightly other hours is quick.</remarks>
internal sealed class AreaSolver
{
    private const double MaxEventsPerHour = 5000;
    private const int MaxStepsPerSolution = 60_000;

    /// <summary>The values have settled once they change by less than this share in the time of a stay.</summary>
    private const double Tolerance = 2e-3;

    /// <summary>One more patient is followed for this many mean stays, after which under one in a thousand is still there.</summary>
    private const double StaysToFollow = 7;

    private const int LongestStoredQueue = 15;
    private const int MostStoredRoom = 32;

    private readonly AreaGrid _grid;
    private readonly OwnValues _own;
    private readonly Dictionary<int, ValuesWithOneInBed> _inBed = [];
    private readonly List<ValuesWithOneWaiting> _waiting = [];
    private readonly double _longestStayHours;

    public AreaSolver(AreaChain chain)
    {
        Chain = chain;
        _grid = chain.Grid;
        _own = new OwnValues(_grid);
        _longestStayHours = chain.Priced.Select(patients => patients.Discharges.MeanStayHours).DefaultIfEmpty().Max();
        foreach (var patients in chain.Priced)
        {
            var rates = patients.Discharges.ByHour;
            var alike = _inBed.Values.FirstOrDefault(values => values.DischargeRates.SequenceEqual(rates));
            _inBed[patients.Index] = alike ?? new ValuesWithOneInBed(_grid, _own, rates);
            if (patients.QueueArea == chain.Area)
                _waiting.Add(new ValuesWithOneWaiting(_grid, _own, _inBed[patients.Index], patients));
        }
    }

    public AreaChain Chain { get; }

    /// <param name="hours">24 from midnight, or 1 where all are alike.</param>
    /// <param name="cancellation">Is looked at each day.</param>
    public AreaTables Solve(IReadOnlyList<AreaHour> hours, CancellationToken cancellation)
    {
        var steps = hours.Select(hour => new AreaStep(_grid, hour)).ToList();
        var stepsPerDay = steps.Sum(StepsIn);
        var maxDays = Math.Max(2, MaxStepsPerSolution / stepsPerDay);
        for (var day = 0; day < maxDays; day++)
        {
            cancellation.ThrowIfCancellationRequested();
            var before = _own.Best.ToArray();
            GoBackADay(steps, [_own], atMidHour: null);
            if (HasSettled(before, steps.Count))
                break;
        }

        List<AreaValues> all = [_own, .. _inBed.Values.Distinct(), .. _waiting];
        all.ForEach(values => values.StartFrom(_own));
        var daysToFollow = Math.Min(maxDays, Math.Ceiling(StaysToFollow * _longestStayHours / steps.Count));
        for (var day = 0; day < daysToFollow; day++)
        {
            cancellation.ThrowIfCancellationRequested();
            GoBackADay(steps, all, atMidHour: null);
        }

        return Tabulate(steps, all);
    }

    private static ImmutableArray<double> Row(int longestQueue, Func<int, double> cost) =>
        [.. Enumerable.Range(0, longestQueue + 1).Select(queue => Math.Max(0, cost(queue)))];

    private static ValueTable ByHour(IEnumerable<ImmutableArray<ImmutableArray<double>>> latestFirst) => new([.. latestFirst.Reverse()]);

    /// <summary>An even number, so that one ends at the middle of the hour.</summary>
    private int StepsIn(AreaStep step)
    {
        var oneInBed = _inBed.Values.Select(values => values.DischargeRates.Max()).DefaultIfEmpty().Max();
        var oneWaiting = _waiting.Select(OfOneWaiting).DefaultIfEmpty().Max();
        var rate = step.FastestRate + Math.Max(oneInBed, oneWaiting);
        if (rate > MaxEventsPerHour)
            throw new PolicyNotApplicableException($"an area has over {MaxEventsPerHour:N0} arrivals and departures an hour.");

        return 2 * ((int)(rate / 2) + 1);

        double OfOneWaiting(ValuesWithOneWaiting values) =>
            values.Patient.Waiting.LeavingRate + step.Hour.FreedElsewhere[values.Patient.Index].Weight;
    }

    private void GoBackADay(List<AreaStep> steps, List<AreaValues> all, Action? atMidHour)
    {
        for (var hour = steps.Count - 1; hour >= 0; hour--)
        {
            var count = StepsIn(steps[hour]);
            for (var taken = 1; taken <= count; taken++)
            {
                foreach (var values in all)
                    values.Wait(steps[hour], hour, 1.0 / count);
                foreach (var values in all)
                    values.Admit();

                if (taken == count / 2)
                    atMidHour?.Invoke();
            }
        }
    }

    /// <summary>Compares the cost of a full area with a queue against that of an empty one, which is the slowest to settle.</summary>
    private bool HasSettled(double[] before, int hours)
    {
        var crowded = _grid.Index(0, Math.Min(_grid.LongestQueue, LongestStoredQueue));
        var empty = _grid.Index(_grid.MostRoom, 0);
        var gap = _own.Best[crowded] - _own.Best[empty];
        var changeInAStay = (gap - (before[crowded] - before[empty])) * _longestStayHours / hours;
        return Math.Abs(changeInAStay) <= Tolerance * Math.Abs(gap);
    }

    private AreaTables Tabulate(List<AreaStep> steps, List<AreaValues> all)
    {
        var bedValues = _inBed.Keys.ToDictionary(index => index, _ => new List<ImmutableArray<ImmutableArray<double>>>());
        var waitCosts = _waiting.ToDictionary(values => values.Patient.Index, _ => new List<ImmutableArray<ImmutableArray<double>>>());
        GoBackADay(steps, all, atMidHour: () =>
        {
            foreach (var (index, values) in _inBed)
                bedValues[index].Add(BedValuesNow(values));
            foreach (var values in _waiting)
                waitCosts[values.Patient.Index].Add(WaitCostsNow(values));
        });

        return new AreaTables(
            Chain.Area,
            bedValues.ToDictionary(table => table.Key, table => ByHour(table.Value)),
            waitCosts.ToDictionary(table => table.Key, table => ByHour(table.Value)));
    }

    private ImmutableArray<ImmutableArray<double>> BedValuesNow(ValuesWithOneInBed values)
    {
        var rows = Enumerable.Range(1, Math.Min(_grid.MostRoom, MostStoredRoom)).Select(room => Row(
            longestQueue: room <= _grid.MostHeld + 1 ? Math.Min(_grid.LongestQueue, LongestStoredQueue) : 0,
            queue => values.Best[_grid.Index(room - 1, queue)] - _own.Best[_grid.Index(room, queue)]));

        // With no room there is no bed to value.
        return [[0], .. rows];
    }

    private ImmutableArray<ImmutableArray<double>> WaitCostsNow(ValuesWithOneWaiting values) =>
    [
        .. Enumerable.Range(0, values.MostHeld + 1).Select(room => Row(
            longestQueue: room == 0 ? _grid.LongestQueue : Math.Min(_grid.LongestQueue, LongestStoredQueue),
            queue => values.IfLeftWaiting[_grid.Index(room, queue)] - _own.Best[_grid.Index(room, queue)])),
    ];
}

/// <summary>One chain's part of a policy, by class.</summary>
/// <param name="Area">The chain's.</param>
/// <param name="BedValues">For each class that it prices.</param>
/// <param name="WaitCosts">For those of them that queue there.</param>
internal sealed record AreaTables(int Area, Dictionary<int, ValueTable> BedValues, Dictionary<int, ValueTable> WaitCosts);
