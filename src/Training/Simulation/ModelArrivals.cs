using Hospital.Policies.Durations;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>Draws patients from a unit's model: Poisson arrivals at hourly rates, each with a stay and a patience.</summary>
internal sealed class ModelArrivals : IArrivals
{
    private readonly Random _random;
    private readonly Distribution[] _stays;
    private readonly Distribution?[] _patience;

    // By hour, the running sum of the classes' rates.
    private readonly double[][] _rates;
    private readonly bool _nobodyComes;
    private double _now;
    private double _hourEnds;
    private int _hour;

    public ModelArrivals(Unit unit, double startHourOfWeek, Random random)
    {
        _random = random;
        _stays = [.. unit.Classes.Select(c => c.NeededStay())];
        _patience = [.. unit.Classes.Select(c => c.Patience)];
        _rates = new double[unit.Period()][];
        for (var hour = 0; hour < _rates.Length; hour++)
        {
            var sum = 0.0;
            _rates[hour] = [.. unit.Classes.Select(c => sum += c.NeededArrivals()[hour])];
        }

        _nobodyComes = _rates.All(rates => rates[^1] == 0);
        _hour = (int)startHourOfWeek % _rates.Length;
        _hourEnds = _rates.Length == 1 ? double.PositiveInfinity : Math.Floor(startHourOfWeek) + 1 - startHourOfWeek;
    }

    public int Fill(Span<SimulatedArrival> batch)
    {
        if (_nobodyComes)
            return 0;

        foreach (ref var patient in batch)
        {
            var rates = Advance(-Math.Log(1 - _random.NextDouble()));
            var (pick, c) = (_random.NextDouble() * rates[^1], 0);
            for (var earlier = 0; earlier < rates.Length - 1; earlier++)
                c += pick >= rates[earlier] ? 1 : 0;
            patient = new SimulatedArrival(_now, c, _stays[c].Draw(_random), _patience[c]?.Draw(_random) ?? double.PositiveInfinity);
        }

        return batch.Length;
    }

    /// <summary>Moves on until so many arrivals were expected, and gives that hour's rates.</summary>
    private double[] Advance(double expected)
    {
        var rates = _rates[_hour];
        while (rates[^1] * (_hourEnds - _now) is var thisHour && thisHour <= expected)
        {
            (expected, _now) = (expected - thisHour, _hourEnds++);
            rates = _rates[_hour = _hour + 1 == _rates.Length ? 0 : _hour + 1];
        }

        _now += expected / rates[^1];
        return rates;
    }
}
