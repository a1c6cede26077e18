using Hospital.DecisionEngine.State;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>The mean of the runs, and the range that holds four in five of them.</summary>
internal sealed record Spread(double Mean, double Low, double High)
{
    public static Spread Of(IEnumerable<double> runs) => runs.Order().ToArray() is var sorted
        ? new(Math.Round(sorted.Average(), 1), SortedArrayStatistics.Quantile(sorted, 0.1), SortedArrayStatistics.Quantile(sorted, 0.9))
        : null!;
}

/// <param name="At">When.</param>
/// <param name="Waiting">Patients.</param>
/// <param name="FreeBeds">Open beds with nobody in them, whether or not a nurse is free. Null where beds have no limit.</param>
internal sealed record ForecastPoint(Instant At, Spread Waiting, Spread? FreeBeds);

/// <summary>A copy of what a forecast needs of a live unit, so that the engine is free while it runs.</summary>
internal sealed class StartingPoint
{
    private readonly (int Class, int Area, double Hours)[] _patients;
    private readonly int[] _beds;
    private readonly int[] _shares;
    private readonly (int Beds, int Nurses) _whole;

    public StartingPoint(Floor floor, Instant now)
    {
        floor.Refresh(now);
        var (occupancy, areas) = (floor.Occupancy, Enumerable.Range(0, floor.Unit.Areas.Length));
        _patients =
        [
            .. floor.InBed().Select(each => (each.Patient.Class, each.Area, Since(each.Patient.Stay.AdmittedAt!.Value))),
            .. floor.Patients.Where(each => each.Stay.AdmittedAt is null).Select(each => (each.Class, Area.None, Since(each.Stay.ArrivedAt))),
        ];
        (_beds, _shares) = ([.. areas.Select(occupancy.BedsIn)], [.. areas.Select(occupancy.NursesIn)]);
        (_whole, At) = ((occupancy.UnitBeds, occupancy.UnitNurses), now);

        double Since(Instant moment) => Math.Max(0, (now - moment).TotalHours);
    }

    public Instant At { get; }

    /// <summary>What is left of each stay is drawn given how long it has lasted.</summary>
    public Opening Open(Unit unit, Opening opening, Random random) => opening with
    {
        Residents =
        [
            .. _patients.Select(each => each.Area == Area.None
                ? Resident.Waiting(unit, each.Class, each.Hours, random)
                : new Resident(new Newcomer(-each.Hours, each.Class, Rest(unit, each.Class, each.Hours, random), double.PositiveInfinity), each.Area)),
        ],
        Adjust = occupancy =>
        {
            occupancy.UnitBeds = _whole.Beds;
            occupancy.SetNurses(_whole.Nurses, _shares);
            foreach (var (area, beds) in _beds.Index())
                occupancy.SetBeds(area, beds);
        },
    };

    private static double Rest(Unit unit, int patientClass, double hours, Random random) => unit.Classes[patientClass].NeededStay().DrawRest(hours, random);
}

/// <summary>The next hours of a unit, simulated from its present census under its active policies.</summary>
internal sealed record Forecast(IReadOnlyList<ForecastPoint> Points)
{
    public const int Hours = 8;

    private const int Runs = 200;
    private const double Step = 0.5;

    public static Forecast Of(Unit model, StartingPoint start, IPriorityPolicy priority, IStaffingPolicy staffing)
    {
        // One thread, so that a forecast never takes every core from the engine.
        var experiment = new Experiment(model, Hours, 0, Runs, new Bench { Threads = 1 })
        {
            HourOfWeek = HourlyProfile.HourOfWeek(start.At, model.Shifts.Zone),
            Start = (opening, random) => start.Open(model, opening, random),
        };
        var times = Enumerable.Range(0, (int)(Hours / Step) + 1).Select(step => step * Step).ToList();
        var runs = experiment.Bench.Each(Runs, run =>
        {
            var ward = experiment.Open(run, priority, staffing);
            return times.ConvertAll(hours =>
            {
                ward.RunUntil(hours);
                return (Waiting: ward.Occupancy.Waiting.ToArray().Sum(), Free: ward.Occupancy.FreeBeds());
            });
        });
        return new Forecast([.. times.Select((hours, i) => new ForecastPoint(
            start.At + Duration.FromHours(hours),
            Spread.Of(runs.Select(run => (double)run[i].Waiting)),
            runs[0][i].Free is null ? null : Spread.Of(runs.Select(run => (double)run[i].Free!))))]);
    }
}
