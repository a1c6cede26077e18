using Hospital.Policies.Priority;

namespace Hospital.Training.Crowding;

/// <summary>The states of a <see cref="SlowdownChain"/>, numbered as in an <see cref="ExactPolicy"/>, and the moves between them.</summary>
/// <remarks>
/// A state leaves out the beds of the last class, which holds the rest; with preemption it leaves out all of them.
/// One number therefore stands both for a full unit and for the moment at which a bed is free and the policy must choose.
/// </remarks>
internal sealed class StateSpace
{
    private readonly SlowdownChain _chain;

    public StateSpace(SlowdownChain chain)
    {
        _chain = chain;
        States = [.. Enumerable.Range(0, (int)Size(chain)).Select(Decode)];
    }

    /// <summary>By number. Beds that the state leaves out are 0.</summary>
    public HeadCounts[] States { get; }

    public static double Size(SlowdownChain chain) => ExactPolicy.StateCount(chain.MaxPresent, chain.BedsInState);

    /// <summary>The most by which one move changes a state's number: a patient of the first class, and any change in the beds.</summary>
    public static double Bandwidth(SlowdownChain chain)
    {
        var statesPerFirstClassCount = Size(chain) / (chain.MaxPresent[0] + 1);
        var waysToHoldBeds = Math.Pow(chain.BedsInState + 1, chain.ClassCount - 1);
        return statesPerFirstClassCount + waysToHoldBeds - 1;
    }

    public int NumberOf(HeadCounts counts) => ExactPolicy.StateIndex(_chain.MaxPresent, _chain.BedsInState, counts.Present, counts.InBed);

    /// <summary>The number of the state that follows once the free beds are given out in an order.</summary>
    public int NumberAfterFilling(HeadCounts counts, int[] order) => NumberOf(_chain.Unit.Preemptive ? counts : FillBeds(counts, order));

    public HeadCounts FillBeds(HeadCounts counts, int[] order)
    {
        int[] inBed = [.. counts.InBed];
        _chain.FillBeds(counts.Present, inBed, order);
        return counts with { InBed = inBed };
    }

    /// <summary>Completes a state with the last class's beds, so that so many are free; null if no such state exists.</summary>
    public HeadCounts? WithFreeBeds(HeadCounts state, int freeBeds)
    {
        if (_chain.Unit.Preemptive)
            return state;

        var bedsInUse = Math.Min(_chain.Beds - freeBeds, state.Present.Sum());
        var bedsOfLastClass = bedsInUse - state.InBed.Sum();
        var completed = state with { InBed = [.. state.InBed[..^1], bedsOfLastClass] };

        var exists = bedsOfLastClass >= 0 && _chain.Classes.All(c => completed.Waiting(c) >= 0);
        return exists ? completed : null;
    }

    public double CostRate(HeadCounts counts) => _chain.Classes.Sum(c => _chain.CostRate(c, counts.Present[c], counts.InBed[c]));

    public IEnumerable<Transition> TransitionsFrom(HeadCounts counts)
    {
        var (present, inBed) = counts;
        for (var c = 0; c < present.Length; c++)
        {
            if (present[c] < _chain.MaxPresent[c])
            {
                var afterArrival = new HeadCounts(Changed(present, c, by: 1), inBed);
                yield return new Transition(_chain.ArrivalRates[c], afterArrival);
            }

            if (inBed[c] > 0)
            {
                var afterDischarge = new HeadCounts(Changed(present, c, by: -1), Changed(inBed, c, by: -1));
                yield return new Transition(inBed[c] * _chain.DischargeRateAt(c, present[c]), afterDischarge);
            }

            if (counts.Waiting(c) > 0 && _chain.LeavingRates[c] > 0)
            {
                var afterLeaving = new HeadCounts(Changed(present, c, by: -1), inBed);
                yield return new Transition(counts.Waiting(c) * _chain.LeavingRates[c], afterLeaving);
            }
        }
    }

    private static int[] Changed(int[] counts, int patientClass, int by)
    {
        int[] changed = [.. counts];
        changed[patientClass] += by;
        return changed;
    }

    /// <summary>The inverse of <see cref="NumberOf"/>: each count is one digit of the number, in a base of its own.</summary>
    private HeadCounts Decode(int number)
    {
        var inBed = new int[_chain.ClassCount];
        for (var c = inBed.Length - 2; c >= 0; c--)
            number = Math.DivRem(number, _chain.BedsInState + 1, out inBed[c]);

        var present = new int[_chain.ClassCount];
        for (var c = present.Length - 1; c >= 0; c--)
            number = Math.DivRem(number, _chain.MaxPresent[c] + 1, out present[c]);

        return new HeadCounts(present, inBed);
    }
}
