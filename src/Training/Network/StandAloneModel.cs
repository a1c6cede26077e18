using System.Runtime.CompilerServices;
using Hospital.Policies.Durations;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Network;

/// <summary>
/// A connected unit as whatever sees one unit must see it: its arrivals include those whom other units send, and its stays include
/// boarding. Both come from one run of the whole under today's practice, which depends on the site file alone.
/// </summary>
internal static class StandAloneModel
{
    private const int Seed = 1;
    private const int SimulatedPatients = 100_000;
    private const int StayDraws = 20_000;
    private const int StayQuantiles = 200;

    // By the id of a network's first unit.
    private static readonly ConditionalWeakTable<Site, Dictionary<string, Unit[]>> Known = [];

    /// <summary>Whether a unit, and every unit that it is connected to, has arrivals and stays.</summary>
    public static bool Exists(Site site, Unit unit) => UnitNetwork.Around(site, unit).HasModel;

    /// <returns>The unit itself, if it is connected to none.</returns>
    /// <exception cref="PolicyNotApplicableException">The connected units cannot be simulated.</exception>
    public static Unit Of(Site site, Unit unit)
    {
        if (!site.IsConnected(unit))
            return unit;

        var network = UnitNetwork.Around(site, unit);
        var known = Known.GetOrCreateValue(site);
        lock (known)
        {
            var key = network.Units[0].Id;
            if (!known.ContainsKey(key))
                known[key] = Derive(network);

            return known[key][network.IndexOf(unit.Id)];
        }
    }

    private static Unit[] Derive(UnitNetwork network)
    {
        network.RequireModel();
        var hours = network.HoursFor(SimulatedPatients);
        var warmupHours = NetworkExperiment.UsualWarmup(network);
        var flows = new TransferTally(network, warmupHours);
        var run = new NetworkSimulation(network, UnitPolicies.TodaysPractice(network), Seed, observer: flows);
        if (run.Measure(warmupHours, hours).Any(result => result.Overflowed))
            throw new PolicyNotApplicableException("a queue of the units that \"next\" connects grows without bound; add beds.");

        var period = network.Units.Max(PeriodHours);
        return [.. network.Units.Select((unit, index) => unit with { Classes = [.. unit.Classes.Select((_, c) => Alone(index, c))] })];

        PatientClass Alone(int unit, int patientClass)
        {
            var patients = network.Units[unit].Classes[patientClass];
            var sent = flows.RequestRates(unit, patientClass, weeks: hours / HoursPerWeek, period);
            var arrivals = HourlyProfile.Shortest([.. sent.Select((rate, hour) => rate + patients.RequiredArrivals()[hour])]);
            var shareGoingOn = patients.Next.Sum(next => next.Share);
            return patients with
            {
                Arrivals = arrivals,
                Stay = WithBoarding(patients.RequiredStay(), shareGoingOn, flows.BoardingHours(unit, patientClass)),

                // Alone, they would shape every stay. So they are kept only where most patients go home.
                DischargeHours = shareGoingOn < 0.5 ? patients.DischargeHours : null,
                Next = [],
            };
        }
    }

    /// <summary>The hours after which everything in a unit's model repeats.</summary>
    private static int PeriodHours(Unit unit)
    {
        var followsTheDay = unit.Nurses.Length > 1 || unit.BedsVary || unit.Classes.Any(patients => patients.DischargeHours is not null);
        return Math.Max(unit.ArrivalPeriodHours(), followsTheDay ? HoursPerDay : 1);
    }

    private static Distribution WithBoarding(Distribution stay, double shareBoarding, List<double> boardingHours)
    {
        if (!boardingHours.Exists(hours => hours > 0))
            return stay;

        // Some policies are only for exponential stays, and are not to be refused because of boarding.
        var meanHours = stay.MeanHours + (shareBoarding * boardingHours.Average());
        if (stay is Exponential)
            return new Exponential(meanHours);

        var random = Seeds.Stream(Seed, 0);
        var drawn = Enumerable.Range(0, StayDraws).Select(_ => stay.Draw(random) + DrawBoarding()).Order().ToList();

        // The longest stands back from the very end, so that one outlier does not stretch the last step.
        const int DrawsPerStep = StayDraws / StayQuantiles;
        var quantiles = Enumerable.Range(0, StayQuantiles).Select(step => drawn[step * DrawsPerStep]);
        return new Empirical(meanHours, [.. quantiles, drawn[^(DrawsPerStep / 8)]]);

        double DrawBoarding() => random.NextDouble() < shareBoarding ? boardingHours[random.Next(boardingHours.Count)] : 0;
    }
}
