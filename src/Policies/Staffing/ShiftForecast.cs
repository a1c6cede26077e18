using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace Hospital.Policies.Staffing;

/// <summary>What each area can expect of a shift, chance included. It remembers its tables, and is safe on any thread.</summary>
/// <param name="areas">The model.</param>
/// <param name="endValues">For an area and the hour at which a shift ends, the cost to come of each head count; none if null.</param>
internal sealed class ShiftForecast(ImmutableArray<AreaQueueModel> areas, Func<int, double, ImmutableArray<double>>? endValues = null)
{
    private const int MostRemembered = 20_000;

    private readonly ConcurrentDictionary<(int Area, int Places, double Start, double Hours), double[]> _tables = [];
    private readonly int[] _states = [.. areas.Select(AreaMarkovChain.StatesFor)];

    /// <summary>The expected cost of the shift's waiting, and of what it leaves behind if that is valued.</summary>
    public double Cost(in StaffingInput shift, int area, int nurses) => Expected(shift, area, nurses) * Price(area);

    /// <summary>The waiting within the shift, for each patient who waits now or is still to come.</summary>
    public double MeanWaitHours(in StaffingInput shift, int area, int nurses) =>
        Expected(shift, area, nurses) / Math.Max(1e-9, areas[area].PatientsWaiting(shift) + areas[area].PatientsComing(shift));

    private double Price(int area) => endValues is null ? areas[area].WaitingCost : 1;

    // Past a table's end, each patient adds the same whatever the staffing. Each table's own slope would magnify their small differences.
    private double Expected(in StaffingInput shift, int area, int nurses)
    {
        var flow = areas[area];
        var (table, present) = (Table(shift, area, flow.Places(nurses, shift.BedsIn(area))), flow.WorkPresent(shift, area) / flow.Need);
        if (present < table.Length - 1)
            return double.Lerp(table[(int)present], table[(int)present + 1], present % 1);

        var unstaffed = Table(shift, area, places: 0);
        return table[^1] + ((present - table.Length + 1) * (unstaffed[^1] - unstaffed[^2]));
    }

    private double[] Table(in StaffingInput shift, int area, int places)
    {
        var flow = areas[area];
        var key =
            (area, Places: Math.Min(_states[area], places), Start: shift.StartHourOfWeek % Math.Max(24, flow.Work.Length), shift.Hours);
        if (_tables.TryGetValue(key, out var table))
            return table;

        var end = endValues?.Invoke(area, key.Start + key.Hours) ?? [];
        var chain = new AreaMarkovChain(flow, key.Places, key.Start, key.Hours, end.IsEmpty ? _states[area] : end.Length);
        if (_tables.Count >= MostRemembered)
            _tables.Clear();
        return _tables[key] = chain.Backward(endValues is null ? 1 : flow.WaitingCost, end.AsSpan());
    }
}
