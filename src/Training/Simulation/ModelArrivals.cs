using System.Runtime.CompilerServices;
using Hospital.Policies.Durations;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>Draws patients from a unit's model: Poisson arrivals at hourly rates, each with a stay and a patience.</summary>
internal sealed class ModelArrivals : IArrivals
{
    private readonly Random _random;
    private readonly Distribution[] _stays;
    private readonly Distribution?[] _patience;
    private readonly Distribution?[] _triage;
    private readonly DischargeHours?[] _dischargeHours;

    /// <summary>By hour, the running sum of the classes' rates, so that the last is the whole unit's.</summary>
    private readonly double[][] _cumulativeRates;
    private readonly bool _nobodyComes;
    private double _now;
    private int _hour;
    private double _hourEnds;

    public ModelArrivals(Unit unit, double startHourOfWeek, Random random)
    {
        _random = random;
        _stays = [.. unit.Classes.Select(patients => patients.RequiredStay())];
        _patience = [.. unit.Classes.Select(patients => patients.Patience)];
        _triage = [.. unit.Classes.Select(patients => patients.Triage)];
        _dischargeHours = [.. unit.Classes.Select(patients => patients.DischargeHours)];
        _cumulativeRates = [.. Enumerable.Range(0, unit.ArrivalPeriodHours()).Select(hour => CumulativeRates(unit, hour))];
        _nobodyComes = _cumulativeRates.All(rates => rates[^1] == 0);

        var ratesNeverChange = _cumulativeRates.Length == 1;
        _hour = (int)startHourOfWeek % _cumulativeRates.Length;
        _hourEnds = ratesNeverChange ? double.PositiveInfinity : Math.Floor(startHourOfWeek) + 1 - startHourOfWeek;
    }

    public int Fill(Span<SimulatedArrival> batch)
    {
        if (_nobodyComes)
            return 0;

        foreach (ref var patient in batch)
        {
            // Counted in expected arrivals and not in hours, the gaps are exponential with mean 1.
            var gap = -Math.Log(1 - _random.NextDouble());
            var rates = Advance(gap);
            var patientClass = DrawClass(rates);
            var stayHours = _stays[patientClass].Draw(_random);
            var patienceHours = _patience[patientClass]?.Draw(_random) ?? double.PositiveInfinity;
            var triageHours = _triage[patientClass]?.Draw(_random) ?? 0;
            patient = new SimulatedArrival(_now, patientClass, stayHours, patienceHours, triageHours)
            {
                DischargeTimeOfDay = (float?)_dischargeHours[patientClass]?.Draw(_random),
            };
        }

        return batch.Length;
    }

    private static double[] CumulativeRates(Unit unit, int hour)
    {
        var rates = new double[unit.Classes.Length];
        var sum = 0.0;
        for (var patientClass = 0; patientClass < rates.Length; patientClass++)
        {
            sum += unit.Classes[patientClass].RequiredArrivals()[hour];
            rates[patientClass] = sum;
        }

        return rates;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawClass(double[] cumulativeRates)
    {
        // It counts, where a search would stop early at a branch that cannot be predicted.
        var pick = _random.NextDouble() * cumulativeRates[^1];
        var patientClass = 0;
        for (var earlier = 0; earlier < cumulativeRates.Length - 1; earlier++)
            patientClass += pick >= cumulativeRates[earlier] ? 1 : 0;

        return patientClass;
    }

    /// <summary>Moves on until so many arrivals were expected, and gives that hour's rates.</summary>
    private double[] Advance(double expected)
    {
        var rates = _cumulativeRates[_hour];
        var expectedThisHour = rates[^1] * (_hourEnds - _now);
        while (expectedThisHour <= expected)
        {
            expected -= expectedThisHour;
            _now = _hourEnds;
            _hourEnds++;
            _hour = _hour + 1 == _cumulativeRates.Length ? 0 : _hour + 1;
            rates = _cumulativeRates[_hour];
            expectedThisHour = rates[^1] * (_hourEnds - _now);
        }

        _now += expected / rates[^1];
        return rates;
    }
}
