namespace Hospital.Training.Holds;

/// <summary>Chances to do a thing at a cost, each of which is taken only if the thing is worth more than that.</summary>
/// <remarks>Their expected saving is tabulated, since a solver asks for it in every state at every step.</remarks>
internal sealed class Offers
{
    public static readonly Offers None = new([]);

    private const int Points = 512;

    private readonly double[] _savings = [];
    private readonly double _leastCost = double.PositiveInfinity;
    private readonly double _pointsPerCost;

    public Offers(IReadOnlyList<Offer> offers)
    {
        if (offers.Count == 0)
            return;

        const double NarrowestRange = 1e-9;
        _leastCost = offers.Min(offer => offer.Cost);
        _pointsPerCost = (Points - 1) / Math.Max(NarrowestRange, offers.Max(offer => offer.Cost) - _leastCost);

        // Each offer is shared between the two nearest points, which keeps the mean cost.
        var weights = new double[Points + 1];
        foreach (var (cost, weight) in offers)
        {
            var position = (cost - _leastCost) * _pointsPerCost;
            var below = (int)position;
            weights[below] += weight * (below + 1 - position);
            weights[below + 1] += weight * (position - below);
        }

        _savings = new double[Points + 1];
        for (var point = 0; point < Points; point++)
        {
            Weight += weights[point];
            _savings[point + 1] = _savings[point] + (Weight / _pointsPerCost);
        }
    }

    /// <summary>The sum of the offers' weights.</summary>
    public double Weight { get; }

    /// <summary>The sum, over the offers that cost less than the thing is worth, of weight times the difference.</summary>
    public double Saving(double worth)
    {
        if (worth <= _leastCost)
            return 0;

        var position = (worth - _leastCost) * _pointsPerCost;
        if (position >= Points)
            return _savings[Points] + (Weight * (position - Points) / _pointsPerCost);

        var below = (int)position;
        return double.Lerp(_savings[below], _savings[below + 1], position - below);
    }
}

/// <param name="Cost">Negative for a gain.</param>
/// <param name="Weight">A probability, or a rate an hour.</param>
internal readonly record struct Offer(double Cost, double Weight);
