using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Training.Shifts;

/// <summary>
/// One area alone on an average day. At the start of each shift it sees its head count, and hires nurses for
/// <c>price × nurses + movePenalty × (nurses − usual)²</c>. It is solved by value iteration, a day at a time.
/// </summary>
internal sealed class AreaHiringProblem
{
    private const int HoursPerDay = 24;
    private const int MaxStepsFromUsual = 8;

    // A step is one nurse, or in a large area this part of the usual number.
    private const int StepsPerUsualStaffing = 16;

    // Smaller chances change nothing, and lead to subnormal numbers, which are slow.
    private const double NegligibleChance = 1e-30;

    private readonly Area _area;
    private readonly AreaQueueModel _model;
    private readonly double _movePenalty;
    private readonly int _stateCount;

    // By shift.
    private readonly StaffingOption[][] _options;

    // By shift, then by head count at its start: all later cost, beyond that of starting empty.
    private readonly double[][] _values;

    // By head count, at the start of the next shift.
    private double[] _chances;

    public AreaHiringProblem(Unit unit, ImmutableArray<AreaQueueModel> models, int area, FluidShift[] shifts, double movePenalty)
    {
        _area = unit.Areas[area];
        _model = OnAverageDay(models[area]);
        _movePenalty = movePenalty;
        _stateCount = AreaMarkovChain.StateCountFor(_model);
        _options = Array.ConvertAll(shifts, shift => OptionsAround(UsualSplit(unit, models, (int)shift.Nurses)[area], shift));
        _values = Array.ConvertAll(shifts, _ => new double[_stateCount]);

        var usualHeadCount = (int)Math.Min(_stateCount - 1, _model.OfferedLoad);
        _chances = new double[_stateCount];
        _chances[usualHeadCount] = 1;
    }

    /// <summary>By shift, then by head count.</summary>
    public ImmutableArray<ImmutableArray<double>> RoundedValues() =>
        [.. _values.Select(values => values.Select(Rounding.ToNineFigures).ToImmutableArray())];

    /// <summary>One day backward for the values, and one forward for the head counts.</summary>
    /// <param name="prices">By shift, for one nurse.</param>
    /// <returns>The nurses hired on average in each shift.</returns>
    public double[] AdvanceOneDay(double[] prices)
    {
        var choices = new int[prices.Length][];
        for (var shift = prices.Length - 1; shift >= 0; shift--)
            choices[shift] = UpdateValues(shift, prices[shift]);

        var hired = new double[prices.Length];
        for (var shift = 0; shift < prices.Length; shift++)
            hired[shift] = UpdateChances(shift, choices[shift]);
        return hired;
    }

    private static AreaQueueModel OnAverageDay(AreaQueueModel model)
    {
        if (model.Work.Length != HourlyProfile.HoursPerWeek)
            return model;

        var days = model.Work.Chunk(HoursPerDay).ToList();
        return model with { Work = [.. Enumerable.Range(0, HoursPerDay).Select(MeanWorkAt)] };

        double MeanWorkAt(int hour) => days.Average(day => day[hour]);
    }

    private static int[] UsualSplit(Unit unit, ImmutableArray<AreaQueueModel> models, int nurses)
    {
        if (unit.Areas.Any(area => area.Nurses is not null))
            return [.. NurseApportionment.UsualSplit(unit, nurses)];

        // Where the site file gives no split, today's practice is an even one, however uneven the work. This one follows the work.
        var nursesNeeded = models.Select(model => model.OfferedLoad * model.Need);
        return [.. NurseApportionment.ByLargestRemainder([.. nursesNeeded], nurses)];
    }

    private StaffingOption[] OptionsAround(int usualNurses, FluidShift shift)
    {
        var nursesPerStep = Math.Max(1, usualNurses / StepsPerUsualStaffing);
        var steps = Enumerable.Range(-MaxStepsFromUsual, (2 * MaxStepsFromUsual) + 1);
        var levels = steps.Select(step => Math.Max(_area.MinNurses, usualNurses + (step * nursesPerStep))).Distinct();
        return [.. levels.Select(nurses => new StaffingOption(nurses, Moves: nurses - usualNurses, ChainWith(nurses, shift)))];
    }

    private AreaMarkovChain ChainWith(int nurses, FluidShift shift)
    {
        var places = _model.PlacesWith(nurses, _area.Beds.Count ?? int.MaxValue);
        return new AreaMarkovChain(_model, places, shift.StartHour, shift.Hours, _stateCount);
    }

    /// <summary>Works out one shift's values from those of the next.</summary>
    /// <returns>By head count, the index of the cheapest option.</returns>
    private int[] UpdateValues(int shift, double price)
    {
        var nextValues = _values[(shift + 1) % _values.Length];
        var leastCosts = new double[_stateCount];
        Array.Fill(leastCosts, double.PositiveInfinity);

        var choices = new int[_stateCount];
        foreach (var (index, option) in _options[shift].Index())
        {
            var hiringCost = (price * option.Nurses) + (_movePenalty * option.Moves * option.Moves);
            var laterCosts = option.Chain.ExpectedCosts(_model.WaitingCost, nextValues);
            for (var present = 0; present < _stateCount; present++)
            {
                var cost = laterCosts[present] + hiringCost;
                if (cost < leastCosts[present])
                {
                    leastCosts[present] = cost;
                    choices[present] = index;
                }
            }
        }

        _values[shift] = Array.ConvertAll(leastCosts, cost => cost - leastCosts[0]);
        return choices;
    }

    /// <summary>Carries the chances of each head count through one shift, each under the option that was chosen for it.</summary>
    /// <returns>The nurses hired on average.</returns>
    private double UpdateChances(int shift, int[] choices)
    {
        var hired = 0.0;
        var chancesAtEnd = new double[_stateCount];
        foreach (var index in choices.Distinct())
        {
            var option = _options[shift][index];
            var chances = _chances.Select((chance, present) => choices[present] == index ? chance : 0).ToArray();
            hired += chances.Sum() * option.Nurses;

            option.Chain.AdvanceChances(chances);
            for (var present = 0; present < _stateCount; present++)
                chancesAtEnd[present] += chances[present] < NegligibleChance ? 0 : chances[present];
        }

        _chances = chancesAtEnd;
        return hired;
    }

    /// <summary>A number of nurses for one shift, its difference from the usual number, and the area's queue under it.</summary>
    private sealed record StaffingOption(int Nurses, int Moves, AreaMarkovChain Chain);
}
