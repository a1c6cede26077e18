using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Reproduction.Surges;

/// <summary>One draw of a surge and of the weeks around it. Every way of planning meets these same patients.</summary>
/// <remarks>Hours count from the surge's start. It is measured with the week after it, in which a forecast may lag.</remarks>
internal sealed class SurgeRun
{
    private const int Week = HourlyProfile.HoursPerWeek;
    private const int HistoryHours = 12 * Week;
    private const int WarmupHours = Week;
    private const int ForecastHours = 24;

    private static readonly Instant AMonday = Instant.FromUtc(2026, 9, 7, 0, 0);

    private readonly Unit _unit;
    private readonly Surge _surge;
    private readonly int _seed;
    private readonly List<SimulatedArrival> _patients;

    public SurgeRun(Unit unit, Surge surge, int seed)
    {
        _unit = unit;
        _surge = surge;
        _seed = seed;
        _patients = surge.Draw(unit, fromHour: -HistoryHours, toHour: MeasuredHours, new Random(seed));
    }

    private int MeasuredHours => _surge.Hours + Week;

    /// <param name="priority">Admits the patients.</param>
    /// <param name="staffing">Plans the shifts.</param>
    /// <param name="forecastAt">For the hour at which a shift starts; null to plan on the trained rates.</param>
    public RunResult Simulate(IPriorityPolicy priority, IStaffingPolicy staffing, Func<int, ComingArrivals?>? forecastAt = null)
    {
        var simulated = _patients.Where(patient => patient.Hours >= -WarmupHours);
        SimulatedArrival[] arrivals = [.. simulated.Select(patient => patient with { Hours = patient.Hours + WarmupHours })];
        var start = new SimulationStart(new RecordedArrivals(arrivals), new Random(_seed))
        {
            ForecastAt = hours => forecastAt?.Invoke((int)hours - WarmupHours),
        };
        return new UnitSimulation(_unit, priority, staffing, start).Measure(WarmupHours, MeasuredHours);
    }

    /// <summary>The product's forecaster, which is told of each hour only once it has passed. It must be asked in order of time.</summary>
    public Func<int, ComingArrivals?> Forecaster()
    {
        var model = new ArrivalModel(new LocalHours(AMonday, DateTimeZone.Utc, Holidays.None));
        var mix = new ClassMix(_unit.Classes.Length);
        var byHour = _patients.ToLookup(patient => (int)Math.Floor(patient.Hours) + HistoryHours);
        return hour =>
        {
            while (model.Hours < hour + HistoryHours)
                LearnHour([.. byHour[model.Hours]]);

            var perHour = Enumerable.Range(model.Hours, ForecastHours).Select(model.InHour);
            return ComingArrivals.Of(_unit, HourOfWeek(hour), [.. perHour], mix.Shares());
        };

        void LearnHour(List<SimulatedArrival> patients)
        {
            model.Learn(patients.Count);
            foreach (var patient in patients)
                mix.Learn(patient.Class);
        }
    }

    /// <summary>The rates at which the patients were drawn, which no forecast can better.</summary>
    public ComingArrivals? TrueRates(int hour)
    {
        var day = Enumerable.Range(hour, ForecastHours).ToList();
        var classes = Enumerable.Range(0, _unit.Classes.Length).ToList();
        ImmutableArray<double> perHour = [.. day.Select(each => classes.Sum(patientClass => TrueRate(patientClass, each)))];
        var shares = classes.Select(patientClass => day.Sum(each => TrueRate(patientClass, each)) / perHour.Sum());
        return ComingArrivals.Of(_unit, HourOfWeek(hour), perHour, [.. shares]);
    }

    private static int HourOfWeek(int hour) => (hour + HistoryHours) % Week;

    private double TrueRate(int patientClass, int hour) => _unit.Classes[patientClass].Arrivals![hour] * _surge.Factor(patientClass, hour);
}
