using Hospital.Policies.Priority;

namespace Hospital.Training.Crowding;

/// <summary>Long-run costs of a Markov chain whose moves stay near the diagonal, by state reduction.</summary>
/// <remarks>
/// MathNet has no banded solver. This one never subtracts (Grassmann, Taksar and Heyman), and discounts by a hair,
/// so it holds for a chain that takes ages to empty, or that has states which it never leaves.
/// </remarks>
internal sealed class BandedChain(int states, int band, double discountRate)
{
    private readonly double[] _rates = new double[(long)states * ((2 * band) + 1)];
    private readonly double[] _exits = new double[states];

    public void Clear() => Array.Clear(_rates);

    public void Add(int from, int to, double rate) => _rates[Cell(from, to)] += rate;

    /// <summary>
    /// Takes the states out from the last to the first. After this, only <see cref="Solve"/> or <see cref="Clear"/> may follow.
    /// </summary>
    public void Reduce()
    {
        Array.Fill(_exits, discountRate);
        for (var state = states - 1; state >= 0; state--)
        {
            var (first, discount) = (Math.Max(0, state - band), _exits[state]);
            var down = Down(state);
            foreach (var rate in down)
                _exits[state] += rate;

            for (var from = first; from < state; from++)
            {
                if ((_rates[Cell(from, state)] /= _exits[state]) is > 1e-200 and var share)
                {
                    Vectors.AddScaled(_rates.AsSpan(Cell(from, first)), down, share);
                    _exits[from] += share * discount;
                }
            }
        }
    }

    /// <summary>The long-run cost for each hour from state 0, and what each state costs beyond that.</summary>
    public (double Gain, double[] Values) Solve(double[] costRates)
    {
        var gain = discountRate * Discounted(costRates, less: 0)[0];
        return (gain, Discounted(costRates, gain));
    }

    private double[] Discounted(double[] costRates, double less)
    {
        var values = Array.ConvertAll(costRates, cost => cost - less);
        for (var state = states - 1; state > 0; state--)
        {
            for (var from = Math.Max(0, state - band); from < state; from++)
                values[from] += _rates[Cell(from, state)] * values[state];
        }

        for (var state = 0; state < states; state++)
            values[state] = (values[state] + Vectors.Dot(Down(state), values.AsSpan(Math.Max(0, state - band)..state))) / _exits[state];
        return values;
    }

    private Span<double> Down(int state) => _rates.AsSpan(Cell(state, Math.Max(0, state - band))..Cell(state, state));

    private int Cell(int from, int to) => (from * 2 * band) + band + to;
}
