using Hospital.Policies.Priority;
using Hospital.Training.Crowding;

namespace Hospital.Training.Adp;

/// <summary>
/// Estimates differences of value by moving nearby copies of the chain with the same draws until they meet
/// (Algorithm 2, and Algorithm 4 without preemption). One for each thread.
/// </summary>
/// <remarks>Copy 0 is the reference, and copy i + 1 stands for contender i. Copies that have met never part.</remarks>
internal sealed class Coupling
{
    private readonly SlowdownChain _chain;
    private readonly RankingCache _orders;
    private readonly SlowdownState[] _copies;
    private readonly double _arrivalRate;

    // Copies that have not met by then are left there (T). With many classes, more states are worth more than longer paths.
    private readonly int _maxEvents;

    public Coupling(SlowdownChain chain, AdpPolicy policy)
    {
        _chain = chain;
        _orders = new RankingCache(chain, policy);
        _copies = [.. Enumerable.Range(0, chain.ClassCount + 1).Select(_ => new SlowdownState(chain, _orders))];
        _arrivalRate = chain.ArrivalRates.Sum();
        _maxEvents = chain.ClassCount == 2 ? 20_000 : 4000;
    }

    /// <summary>The states in which the policy chooses on one walk from empty, of which one in so many is kept.</summary>
    public List<DecisionState> Walk(int steps, int keepOneIn, Random random)
    {
        var kept = new List<DecisionState>();
        var choices = 0;
        var walker = new SlowdownState(_chain, _orders) { OnChoice = Record };
        for (var step = 0; step < steps; step++)
            Step([walker], moving: [0], random);
        return kept;

        void Record(int[] present, int[] inBed)
        {
            choices++;
            if (choices % keepOneIn != 0)
                return;

            int[] bedsHeld = _chain.Unit.Preemptive ? new int[inBed.Length] : [.. inBed];
            kept.Add(new DecisionState([.. present], bedsHeld, Weight: 1));
        }
    }

    /// <summary>Writes one draw of what a bed is worth to each contender (R), up to a term that they share.</summary>
    /// <returns>The steps of single copies that it took.</returns>
    public long DrawBedValues(DecisionState state, int[] contenders, Random random, Span<double> values)
    {
        var steps = DrawSavings(state, contenders, random, values);
        if (!_chain.Unit.Preemptive)
            return steps;

        for (var i = 0; i < contenders.Length; i++)
            values[i] = ValueOfBedPerHour(contenders[i], state.Present[contenders[i]], savingOfOneFewer: values[i]);
        return steps;
    }

    /// <summary>
    /// Writes one draw of the cost saved by one patient fewer of each contender.
    /// Without preemption, it is the cost saved by giving the free bed to that contender and not to the first.
    /// </summary>
    /// <returns>The steps of single copies that it took.</returns>
    public long DrawSavings(DecisionState state, int[] contenders, Random random, Span<double> savings)
    {
        StartCopies(state, contenders);
        Span<int> moving = stackalloc int[contenders.Length + 1];
        for (var copy = 0; copy < moving.Length; copy++)
            moving[copy] = copy;

        savings.Clear();
        var steps = 0L;
        for (var events = 0; events < _maxEvents; events++)
        {
            moving = DropCopiesThatMet(moving);
            if (moving.Length == 1)
                break;

            var hoursToNextEvent = 1 / EventRate(_copies, moving);
            foreach (var copy in moving[1..])
                savings[copy - 1] += hoursToNextEvent * (_copies[0].CostRate - _copies[copy].CostRate);

            Step(_copies, moving, random);
            steps += moving.Length;
        }

        return steps;
    }

    /// <summary>With preemption a bed is only lent. While it is, its patient goes sooner, and costs less than one who waits.</summary>
    private double ValueOfBedPerHour(int patientClass, int present, double savingOfOneFewer)
    {
        var extraExitRate = _chain.DischargeRateAt(patientClass, present) - _chain.LeavingRates[patientClass];

        // The queue depends on the order that is being chosen, so the class is taken to hold half of the beds.
        var waiting = Math.Max(1, present - (_chain.Beds / 2));
        var costAvoided = _chain.MarginalWaitingCost(patientClass, waiting) - _chain.Unit.Classes[patientClass].Cost.InBed;
        return (extraExitRate * savingOfOneFewer) + costAvoided;
    }

    private void StartCopies(DecisionState state, int[] contenders)
    {
        Span<int> present = stackalloc int[_chain.ClassCount];
        Span<int> inBed = stackalloc int[_chain.ClassCount];
        for (var copy = 0; copy <= contenders.Length; copy++)
        {
            state.Present.CopyTo(present);
            state.InBed.CopyTo(inBed);

            var isReference = copy == 0;
            var contender = isReference ? contenders[0] : contenders[copy - 1];
            if (!_chain.Unit.Preemptive)
                inBed[contender]++;
            else if (!isReference)
                present[contender]--;

            _copies[copy].Set(present, inBed);
        }
    }

    /// <summary>Keeps the reference, first, and the copies that still differ from it.</summary>
    private Span<int> DropCopiesThatMet(Span<int> moving)
    {
        for (var i = moving.Length - 1; i > 0; i--)
        {
            if (_copies[moving[i]].HasMet(_copies[0]))
            {
                moving[i] = moving[^1];
                moving = moving[..^1];
            }
        }

        return moving;
    }

    /// <summary>The rate of the clock that the copies share, which is that of the busiest. It is never 0.</summary>
    private double EventRate(ReadOnlySpan<SlowdownState> copies, ReadOnlySpan<int> moving)
    {
        var fastestExitRate = 1e-300;
        foreach (var copy in moving)
            fastestExitRate = double.MaxNative(fastestExitRate, copies[copy].ExitRate);
        return _arrivalRate + fastestExitRate;
    }

    /// <summary>One event: an arrival in every copy, or else an exit from each copy whose own rate covers the draw.</summary>
    private void Step(ReadOnlySpan<SlowdownState> copies, ReadOnlySpan<int> moving, Random random)
    {
        var eventDraw = random.NextDouble() * EventRate(copies, moving);
        for (var c = 0; c < _chain.ClassCount; c++)
        {
            eventDraw -= _chain.ArrivalRates[c];
            if (eventDraw >= 0)
                continue;

            foreach (var copy in moving)
                copies[copy].Arrive(c);
            return;
        }

        var patientDraw = random.NextDouble();
        foreach (var copy in moving)
        {
            if (eventDraw < copies[copy].ExitRate)
                copies[copy].Exit(patientDraw);
        }
    }
}
