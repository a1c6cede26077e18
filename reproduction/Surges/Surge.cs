using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Reproduction.Surges;

/// <summary>Some weeks in which a unit's classes come more or less often than usual. They begin at hour 0, on a Monday.</summary>
/// <param name="Name">For the table.</param>
/// <param name="Weeks">How long it lasts.</param>
/// <param name="Factors">By class, on its usual rates.</param>
internal sealed record Surge(string Name, int Weeks, ImmutableArray<double> Factors)
{
    public int Hours => Weeks * HourlyProfile.HoursPerWeek;

    public double Factor(int patientClass, double hour) => hour >= 0 && hour < Hours ? Factors[patientClass] : 1;

    /// <summary>The patients between two hours, of which the first is a Monday's: a stream at the highest rates, thinned.</summary>
    public List<SimulatedArrival> Draw(Unit unit, int fromHour, int toHour, Random random)
    {
        var highest = Math.Max(1, Factors.Max());
        var crowded = unit with { Classes = [.. unit.Classes.Select(patients => Scaled(patients, highest))] };
        var stream = new ModelArrivals(crowded, startHourOfWeek: 0, random);

        var kept = new List<SimulatedArrival>();
        var next = new SimulatedArrival[1];
        while (stream.Fill(next) > 0 && fromHour + next[0].Hours < toHour)
        {
            var patient = next[0] with { Hours = fromHour + next[0].Hours };
            if (highest * random.NextDouble() < Factor(patient.Class, patient.Hours))
                kept.Add(patient);
        }

        return kept;
    }

    private static PatientClass Scaled(PatientClass patients, double factor) =>
        patients with { Arrivals = new HourlyProfile([.. patients.Arrivals!.Values.Select(rate => factor * rate)]) };
}
