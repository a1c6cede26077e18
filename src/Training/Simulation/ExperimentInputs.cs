using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using Hospital.Policies.WhatIf;
using NodaTime;

namespace Hospital.Training.Simulation;

/// <summary>Puts what is known of a real unit in place of a part of its model. Either input leaves no warm-up.</summary>
internal static class ExperimentInputs
{
    /// <summary>The run goes just past the last arrival, so that it is counted.</summary>
    private const double HoursAfterLastArrival = 0.001;

    /// <summary>Each run starts with these patients and nurses, at this hour of the week.</summary>
    public static Experiment StartingFrom(this Experiment experiment, WhatIfState census)
    {
        var unit = experiment.Unit;
        if (census.Nurses is { } nurses)
            unit = unit with { Nurses = [nurses] };

        return experiment with
        {
            Unit = unit,
            WarmupHours = 0,
            HourOfWeek = census.HourOfWeek,
            AdjustStart = (start, random) => start with { InitialPatients = [.. HeadCountSampler.Draw(census, unit, random)] },
        };
    }

    /// <summary>Each run has the arrival times and classes of a history. Stays and patience are still drawn.</summary>
    /// <param name="experiment">Its hours become those of the history.</param>
    /// <param name="stays">At least one, in any order.</param>
    /// <param name="zone">The site's.</param>
    public static Experiment WithArrivalsOf(this Experiment experiment, IEnumerable<PastStay> stays, DateTimeZone zone)
    {
        var byArrival = stays.OrderBy(stay => stay.ArrivedAt).ToList();
        var start = byArrival[0].ArrivedAt;
        var arrivals = byArrival.ConvertAll(stay => new PastArrival((stay.ArrivedAt - start).TotalHours, stay.Patient.Class));
        return experiment with
        {
            Hours = arrivals[^1].Hours + HoursAfterLastArrival,
            WarmupHours = 0,
            HourOfWeek = HourlyProfile.HourOfWeek(start, zone),
            Arrivals = random => Draw(experiment.Unit, arrivals, random),
        };
    }

    private static RecordedArrivals Draw(Unit unit, List<PastArrival> arrivals, Random random)
    {
        var patients = arrivals.Select(arrival => SimulatedArrival.Draw(unit, arrival.Class, arrival.Hours, random)).ToArray();
        return new RecordedArrivals(patients);
    }

    private readonly record struct PastArrival(double Hours, int Class);
}
