using Hospital.Policies.Priority;

namespace Hospital.Training.Crowding;

/// <summary>The solution of a <see cref="BandedChain"/> for one kind of cost.</summary>
/// <param name="Average">For each hour in the long run, from state 0.</param>
/// <param name="RelativeValues">By state, what starting there costs beyond the average.</param>
internal readonly record struct LongRunCost(double Average, double[] RelativeValues);

/// <summary>Long-run costs of a Markov chain whose moves stay near the diagonal, by state reduction.</summary>
/// <remarks>
/// MathNet has no banded solver. This one never subtracts (Grassmann, Taksar and Heyman), and discounts very slightly,
/// so it holds for a chain that takes ages to empty, or that has states which it never leaves.
/// Call <see cref="Add"/> for each move, then <see cref="Reduce"/> once, then <see cref="Solve"/> for each kind of cost.
/// </remarks>
/// <param name="stateCount">States are numbered from 0.</param>
/// <param name="bandwidth">The most by which a move changes the state's number.</param>
/// <param name="discountRate">For each hour; tiny beside every other rate.</param>
internal sealed class BandedChain(int stateCount, int bandwidth, double discountRate)
{
    // Smaller shares change nothing, and lead to subnormal numbers, which are slow.
    private const double NegligibleShare = 1e-200;

    // The band of the matrix of rates, row by row.
    private readonly double[] _rates = new double[(long)stateCount * ((2 * bandwidth) + 1)];

    // By state, the rate of leaving it for a lower state or by discounting, once the higher states are taken out.
    private readonly double[] _exitRates = new double[stateCount];

    public void Clear() => Array.Clear(_rates);

    public void Add(int from, int to, double rate) => _rates[Cell(from, to)] += rate;

    /// <summary>
    /// Takes the states out from the last to the first. After this, only <see cref="Solve"/> or <see cref="Clear"/> may follow.
    /// </summary>
    public void Reduce()
    {
        Array.Fill(_exitRates, discountRate);
        for (var state = stateCount - 1; state >= 0; state--)
            Eliminate(state);
    }

    /// <param name="costRates">By state, for each hour spent there.</param>
    public LongRunCost Solve(double[] costRates)
    {
        var average = discountRate * DiscountedCosts(costRates, baseline: 0)[0];
        return new LongRunCost(average, DiscountedCosts(costRates, baseline: average));
    }

    /// <summary>Sends each move into a state straight on to where the chain would go from there.</summary>
    private void Eliminate(int state)
    {
        var discounting = _exitRates[state];
        var ratesDown = RatesToLowerStates(state);
        foreach (var rate in ratesDown)
            _exitRates[state] += rate;

        var lowest = LowestNeighbour(state);
        for (var from = lowest; from < state; from++)
        {
            // The share takes the place of the rate, for the costs to be passed down by.
            var cell = Cell(from, state);
            var share = _rates[cell] / _exitRates[state];
            _rates[cell] = share;
            if (share > NegligibleShare)
            {
                Vectors.AddScaled(_rates.AsSpan(Cell(from, lowest)), ratesDown, share);
                _exitRates[from] += share * discounting;
            }
        }
    }

    /// <summary>By state, the discounted sum of all later cost above a baseline rate.</summary>
    private double[] DiscountedCosts(double[] costRates, double baseline)
    {
        var values = Array.ConvertAll(costRates, costRate => costRate - baseline);

        // Each state takes on the cost of its excursions through higher ones.
        for (var state = stateCount - 1; state > 0; state--)
        {
            for (var from = LowestNeighbour(state); from < state; from++)
                values[from] += _rates[Cell(from, state)] * values[state];
        }

        // Each state then depends only on lower ones.
        for (var state = 0; state < stateCount; state++)
        {
            var onward = Vectors.Dot(RatesToLowerStates(state), values.AsSpan(LowestNeighbour(state)..state));
            values[state] = (values[state] + onward) / _exitRates[state];
        }

        return values;
    }

    private int LowestNeighbour(int state) => Math.Max(0, state - bandwidth);

    private Span<double> RatesToLowerStates(int state) => _rates.AsSpan(Cell(state, LowestNeighbour(state))..Cell(state, state));

    private int Cell(int from, int to) => (from * 2 * bandwidth) + bandwidth + to;
}
