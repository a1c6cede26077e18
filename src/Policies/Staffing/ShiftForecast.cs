using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using NodaTime;

namespace Hospital.Policies.Staffing;

/// <summary>What each area can expect of a shift, chance included. It caches its tables, and is safe on any thread.</summary>
/// <remarks>
/// A table holds an expectation for each head count at the start. With no end values it is in patient-hours of waiting,
/// and with them it is a cost, as they are. Each forecast of arrivals has tables of its own, which go when it does.
/// </remarks>
/// <param name="areas">The model.</param>
/// <param name="endValues">For an area and the hour at which a shift ends, the cost to come of each head count; none if null.</param>
internal sealed class ShiftForecast(ImmutableArray<AreaQueueModel> areas, Func<int, double, ImmutableArray<double>>? endValues = null)
{
    private const int MaxCachedTables = 20_000;

    // Keeps the divisor above 0 in an area that expects nobody.
    private const double TraceOfPatients = 1e-9;

    private readonly ConcurrentDictionary<TableKey, double[]> _tables = [];
    private readonly int[] _states = [.. areas.Select(AreaMarkovChain.StateCountFor)];
    private readonly ConditionalWeakTable<ComingArrivals, ShiftForecast> _byArrivals = [];

    /// <summary>The model, at its usual rates.</summary>
    public ImmutableArray<AreaQueueModel> Areas => areas;

    private bool TablesHoldCosts => endValues is not null;

    /// <summary>The model, with the shift's forecast arrivals if it has any.</summary>
    public ImmutableArray<AreaQueueModel> AreasFor(in StaffingInput shift) => Under(shift.Coming).Areas;

    /// <summary>The expected cost of the shift's waiting, and of what it leaves behind if that is valued.</summary>
    public double Cost(in StaffingInput shift, int area, int nurses)
    {
        var expected = Under(shift.Coming).LookUp(shift, area, nurses);
        return TablesHoldCosts ? expected : expected * areas[area].WaitingCost;
    }

    /// <summary>The waiting within the shift, triage included, for each patient who waits now or is still to come.</summary>
    /// <remarks>Meaningful only in a forecast with no end values.</remarks>
    public double MeanWaitHours(in StaffingInput shift, int area, int nurses)
    {
        var coming = AreasFor(shift)[area].PatientsComing(shift);
        var waitingHours = Under(shift.Coming).LookUp(shift, area, nurses) + (coming * areas[area].TriageHours);
        return waitingHours / Math.Max(TraceOfPatients, areas[area].PatientsWaiting(shift) + coming);
    }

    private ShiftForecast Under(ComingArrivals? arrivals) => arrivals is null ? this : _byArrivals.GetValue(arrivals, WithArrivals);

    private ShiftForecast WithArrivals(ComingArrivals arrivals) => new(arrivals.ApplyTo(areas), endValues);

    private double LookUp(in StaffingInput shift, int area, int nurses)
    {
        var model = areas[area];
        var table = TableFor(shift, area, model.PlacesWith(nurses, shift.BedsIn(area)));
        var present = model.WorkPresent(shift, area) / model.Need;
        if (present < table.Length - 1)
            return double.Lerp(table[(int)present], table[(int)present + 1], present % 1);

        // Past a table's end, each patient adds the same whatever the staffing.
        // Each table's own slope would magnify their small differences.
        var unstaffed = TableFor(shift, area, places: 0);
        var slope = unstaffed[^1] - unstaffed[^2];
        var patientsPastEnd = present - table.Length + 1;
        return table[^1] + (patientsPastEnd * slope);
    }

    private double[] TableFor(in StaffingInput shift, int area, int places)
    {
        var periodHours = Math.Max(NodaConstants.HoursPerDay, areas[area].Work.Length);
        var key = new TableKey(area, Math.Min(_states[area], places), StartHour: shift.StartHourOfWeek % periodHours, shift.Hours);
        if (_tables.TryGetValue(key, out var cached))
            return cached;

        if (_tables.Count >= MaxCachedTables)
            _tables.Clear();

        var table = ComputeTable(key);
        _tables[key] = table;
        return table;
    }

    private double[] ComputeTable(TableKey key)
    {
        var model = areas[key.Area];
        var valuesAtEnd = endValues?.Invoke(key.Area, key.StartHour + key.Hours) ?? [];
        var states = valuesAtEnd.IsEmpty ? _states[key.Area] : valuesAtEnd.Length;
        var chain = new AreaMarkovChain(model, key.Places, key.StartHour, key.Hours, states);
        return chain.ExpectedCosts(waitingCost: TablesHoldCosts ? model.WaitingCost : 1, valuesAtEnd.AsSpan());
    }

    private readonly record struct TableKey(int Area, int Places, double StartHour, double Hours);
}
