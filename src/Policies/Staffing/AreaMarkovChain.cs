using System.Numerics;

namespace Hospital.Policies.Staffing;

/// <summary>An area through one shift with fixed staffing, as a birth-death chain whose state is its head count.</summary>
internal sealed class AreaMarkovChain
{
    private const int MaxStates = 2000;
    private const double MinStepsPerHour = 4;

    // Above 1, so that at most one event falls in a step even in the busiest state.
    private const double StepsPerEvent = 1.1;

    private readonly Period[] _periods;
    private readonly double[] _exitRates;
    private readonly double[] _queueLengths;

    /// <param name="model">The area.</param>
    /// <param name="places">The patients whom its nurses and beds can hold.</param>
    /// <param name="startHour">The shift's start, in local hours since Monday 00:00.</param>
    /// <param name="hours">The shift's length.</param>
    /// <param name="states">The number of head counts, from 0, that the chain follows.</param>
    public AreaMarkovChain(AreaQueueModel model, int places, double startHour, double hours, int states)
    {
        _exitRates = new double[states];
        _queueLengths = new double[states];
        for (var present = 0; present < states; present++)
        {
            var inBed = Math.Min(present, places);
            var waiting = present - inBed;
            _queueLengths[present] = waiting;
            _exitRates[present] = (inBed * model.DischargeRate) + (waiting * model.LeavingRate);
        }

        _periods = [.. model.Pieces(startHour, hours).Select(piece => InSteps(piece.Work / model.Need, piece.Hours))];
    }

    private int States => _exitRates.Length;

    /// <summary>Enough head counts for a busy area with a long queue: twice the load, and many standard deviations more.</summary>
    public static int StateCountFor(AreaQueueModel model)
    {
        var load = model.OfferedLoad;
        return (int)Math.Min(MaxStates, 20 + (2 * load) + (25 * Math.Sqrt(load)));
    }

    /// <summary>For each head count at the start, the expected cost of the shift's waiting plus the value of where it ends.</summary>
    /// <param name="waitingCost">Of one patient for one hour.</param>
    /// <param name="endValues">By head count at the end; empty if that is not valued.</param>
    public double[] ExpectedCosts(double waitingCost, ReadOnlySpan<double> endValues)
    {
        // Every array has room for a whole last vector. The values also have a spare cell at each end, so head count x is at x + 1.
        var padding = new double[Vector<double>.Count];
        double[] exitRates = [.. _exitRates, .. padding];
        double[] queueLengths = [.. _queueLengths, .. padding];
        var values = new double[States + padding.Length + 2];
        var earlier = new double[values.Length];
        endValues.CopyTo(values.AsSpan(1));

        for (var period = _periods.Length - 1; period >= 0; period--)
        {
            for (var step = 0; step < _periods[period].Steps; step++)
            {
                StepBackward(_periods[period], waitingCost, exitRates, queueLengths, values, earlier);

                var spare = values;
                values = earlier;
                earlier = spare;
            }
        }

        return values[1..(States + 1)];
    }

    /// <summary>Carries chances of each head count from the shift's start to its end, in place.</summary>
    public void AdvanceChances(double[] chances)
    {
        foreach (var period in _periods)
        {
            for (var step = 0; step < period.Steps; step++)
                StepForward(period, chances);
        }
    }

    private void StepBackward(
        Period period, double waitingCost, double[] exitRates, double[] queueLengths, double[] later, double[] earlier)
    {
        // An arrival past the last state costs what the one before did. A wall there would make a crowded area look cheap to starve.
        var states = States;
        later[states + 1] = (2 * later[states]) - later[states - 1];

        for (var present = 0; present < states; present += Vector<double>.Count)
        {
            var oneFewer = new Vector<double>(later, present);
            var same = new Vector<double>(later, present + 1);
            var oneMore = new Vector<double>(later, present + 2);

            var byWaiting = waitingCost * new Vector<double>(queueLengths, present);
            var byArrivals = period.ArrivalRate * (oneMore - same);
            var byExits = new Vector<double>(exitRates, present) * (oneFewer - same);
            var value = same + (period.StepHours * (byWaiting + byArrivals + byExits));
            value.CopyTo(earlier, present + 1);
        }
    }

    private void StepForward(Period period, double[] chances)
    {
        var netFromBelow = 0.0;
        for (var present = 0; present < chances.Length - 1; present++)
        {
            var up = period.ArrivalRate * chances[present];
            var down = _exitRates[present + 1] * chances[present + 1];
            var netUp = period.StepHours * (up - down);
            chances[present] = chances[present] + netFromBelow - netUp;
            netFromBelow = netUp;
        }

        chances[^1] += netFromBelow;
    }

    private Period InSteps(double arrivalRate, double hours)
    {
        var highestEventRate = arrivalRate + _exitRates[^1];
        var steps = (int)Math.Max(Math.Ceiling(MinStepsPerHour * hours), Math.Ceiling(StepsPerEvent * hours * highestEventRate));
        return new Period(arrivalRate, steps, StepHours: hours / steps);
    }

    /// <summary>A part of the shift in which patients arrive at a constant rate, cut into equal steps.</summary>
    private readonly record struct Period(double ArrivalRate, int Steps, double StepHours);
}
