using System.Numerics;

namespace Hospital.Policies.Staffing;

/// <summary>An area through one shift with fixed staffing, as a birth-death chain on its head count.</summary>
internal sealed class AreaMarkovChain
{
    private const int MostStates = 2000;

    private readonly (double Arrivals, double Hours)[] _pieces;
    private readonly double[] _exits;
    private readonly double[] _queue;

    public AreaMarkovChain(AreaQueueModel flow, int places, double startHour, double hours, int states)
    {
        _pieces = [.. flow.Pieces(startHour, hours).Select(piece => (piece.Work / flow.Need, piece.Hours))];
        (_exits, _queue) = (new double[states], new double[states]);
        for (var present = 0; present < states; present++)
        {
            _queue[present] = Math.Max(0, present - places);
            _exits[present] = (Math.Min(present, places) * flow.DischargeRate) + (_queue[present] * flow.LeavingRate);
        }
    }

    /// <summary>Enough head counts for a busy area with a long queue.</summary>
    public static int StatesFor(AreaQueueModel flow) => (int)Math.Min(MostStates, 20 + (2 * flow.Load) + (25 * Math.Sqrt(flow.Load)));

    /// <summary>For each head count at the start, the expected cost of the shift's waiting plus the value of where it ends.</summary>
    /// <remarks>
    /// An arrival past the last state costs what the one before did. A wall there would make a crowded area look cheap to starve.
    /// </remarks>
    public double[] Backward(double waitingCost, ReadOnlySpan<double> endValues)
    {
        // A spare cell at each end, and room for a whole last vector.
        var (states, width) = (_exits.Length, Vector<double>.Count);
        double[] values = new double[states + width + 2], next = new double[values.Length];
        double[] exits = [.. _exits, .. new double[width]], queue = [.. _queue, .. new double[width]];
        endValues.CopyTo(values.AsSpan(1));
        for (var piece = _pieces.Length - 1; piece >= 0; piece--)
        {
            var (arrivals, steps, step) = Stepping(piece);
            for (var i = 0; i < steps; i++, (values, next) = (next, values))
            {
                values[states + 1] = (2 * values[states]) - values[states - 1];
                for (var x = 0; x < states; x += width)
                {
                    var here = new Vector<double>(values, x + 1);
                    var drift = (waitingCost * new Vector<double>(queue, x)) + (arrivals * (new Vector<double>(values, x + 2) - here))
                        + (new Vector<double>(exits, x) * (new Vector<double>(values, x) - here));
                    (here + (step * drift)).CopyTo(next, x + 1);
                }
            }
        }

        return values[1..(states + 1)];
    }

    /// <summary>Carries chances of each head count from the shift's start to its end, in place.</summary>
    public void Forward(double[] chances)
    {
        for (var piece = 0; piece < _pieces.Length; piece++)
        {
            var (arrivals, steps, step) = Stepping(piece);
            for (var i = 0; i < steps; i++)
            {
                var fromBelow = 0.0;
                for (var x = 0; x < chances.Length; x++)
                {
                    var up = x + 1 < chances.Length ? step * ((arrivals * chances[x]) - (_exits[x + 1] * chances[x + 1])) : 0;
                    (chances[x], fromBelow) = (chances[x] + fromBelow - up, up);
                }
            }
        }
    }

    // Steps so short that at most one event falls in each.
    private (double Arrivals, int Steps, double Step) Stepping(int piece)
    {
        var (arrivals, hours) = _pieces[piece];
        var steps = (int)Math.Max(Math.Ceiling(4 * hours), Math.Ceiling(1.1 * hours * (arrivals + _exits[^1])));
        return (arrivals, steps, hours / steps);
    }
}
