using Hospital.Training.Forecasting.Errors;
using Hospital.Training.Forecasting.Stays;

namespace Hospital.Training.Forecasting;

/// <summary>Puts arrivals and stays together into a <see cref="Projection"/>, and allows for the errors that it has been told of.</summary>
internal sealed class Projector
{
    /// <summary>How far a rate is taken to be out, as a share of it, before past errors say more.</summary>
    private const double RateDoubt = 0.07;

    /// <summary>Patients hold each other up, so sums of their separate chances are too sure.</summary>
    private const double PriorSpreadOfStays = 1.3;

    private readonly ErrorRecord _arrivals = new(priorSpread: 1, Signs.ForArrivalsCount, poolsHorizons: true);
    private readonly ErrorRecord _asked = new(priorSpread: 1, signCount: 0);
    private readonly ErrorRecord _present = new(PriorSpreadOfStays, Signs.ForStaysCount);
    private readonly ErrorRecord _freed = new(PriorSpreadOfStays, signCount: 0);

    /// <param name="rates">The mean arrivals of each hour.</param>
    /// <param name="stays">Null where nothing is known of them.</param>
    /// <param name="patients">Those who are there now.</param>
    /// <param name="signs">As they are now.</param>
    public Projection Project(double[] rates, StayProjection? stays, IReadOnlyList<PresentPatient> patients, Signs signs)
    {
        var arrivals = _arrivals.Adjust(Array.ConvertAll(rates, Arriving), signs.ForArrivals);
        var means = Array.ConvertAll(arrivals.Adjusted, count => count.Mean);
        var totals = RunningTotals(means);
        var asked = _asked.Adjust(Array.ConvertAll(totals, Arriving), signs: []);
        if (stays is null)
            return new Projection(arrivals, asked, Present: null, Freed: null);

        var stayers = stays.Stayers(patients);
        var newcomers = stays.Newcomers(means);
        var present = _present.Adjust([.. stayers.Zip(newcomers, (staying, come) => staying + Arriving(come))], signs.ForStays);
        var freed = new Moments[rates.Length];
        for (var hour = 0; hour < rates.Length; hour++)
        {
            // Whoever is here or comes is either present or gone, also after the correction.
            var gone = Math.Max(0, patients.Count + totals[hour] - present.Adjusted[hour].Mean);
            freed[hour] = (-stayers[hour] + Arriving(totals[hour] - newcomers[hour])) with { Mean = gone };
        }

        return new Projection(arrivals, asked, present, _freed.Adjust(freed, signs: []));
    }

    /// <summary>Takes what happened in one hour of an earlier projection.</summary>
    public void Learn(Projection projection, int hour, HourOutcome outcome)
    {
        _arrivals.Learn(projection.Arrivals, hour, outcome.Arrivals);
        _asked.Learn(projection.Asked, hour, outcome.Asked);
        if (projection is not { Present: { } present, Freed: { } freed })
            return;

        _present.Learn(present, hour, outcome.Present);
        _freed.Learn(freed, hour, outcome.Freed);
    }

    private static Moments Arriving(double mean) => Moments.OfArrivals(Math.Max(0, mean), RateDoubt);

    private static double[] RunningTotals(double[] means)
    {
        var totals = (double[])means.Clone();
        for (var hour = 1; hour < totals.Length; hour++)
            totals[hour] += totals[hour - 1];

        return totals;
    }
}

/// <summary>What became of the counts of a <see cref="Projection"/>'s hour.</summary>
internal readonly record struct HourOutcome(int Arrivals, int Asked, int Present, int Freed);
