using System.Collections.Immutable;
using Hospital.Policies.Holds;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Holds;

/// <summary>
/// Solves each area of a unit by itself, in rounds. Each round simulates the last one's policy, to see the places that the shifts'
/// nurses give an area, and the beds and guests that the other areas offer it.
/// </summary>
internal sealed class AreaRounds
{
    private const int PatientsPerSurvey = 100_000;
    private const int MinSurveyHours = 50 * HoursPerDay;
    private const int MaxSurveyHours = 2000 * HoursPerDay;

    /// <summary>A round's moments count for this much more than the last's, which damps the swing from round to round.</summary>
    private const double WeightOfNextRound = 3;

    private readonly Unit _unit;
    private readonly RunContext _context;
    private readonly List<ClassModel> _classes;
    private readonly List<AreaModel> _areas;
    private readonly List<AreaSolver> _solvers;

    // By area, and then by hour: 24, or 1 where all hours are alike.
    private readonly Dictionary<int, List<AreaSurvey>> _surveys;
    private BedValuePolicy? _prices;
    private BedValuePolicy? _latest;
    private int _round;

    public AreaRounds(Unit unit, RunContext context)
    {
        _unit = unit;
        _context = context;
        _classes = [.. Enumerable.Range(0, unit.Classes.Length).Select(index => ClassModel.Of(unit, index))];

        var inUse = Enumerable.Range(0, unit.Areas.Length).Where(area => _classes.Exists(of => unit.Areas[area].MayTake(of.Index)));
        _areas = [.. inUse.Select(area => new AreaModel(unit, area, _classes))];
        _solvers = [.. _areas.SelectMany(area => area.Chains()).Select(chain => new AreaSolver(chain))];

        var hours = Enumerable.Range(0, VariesByHour(unit) ? HoursPerDay : 1).ToList();
        _surveys = _areas.ToDictionary(area => area.Index, area => hours.ConvertAll(hour => new AreaSurvey(area, _classes, hour)));
    }

    /// <summary>Otherwise a second round would find what the first did.</summary>
    public bool AreasShareClasses => _areas.Exists(area => area.Guests.Count > 0);

    /// <summary>At first, each area takes the others' free beds to be worth nothing. Otherwise it does not count on them.</summary>
    public bool StartsFromFreeOverflow { get; init; }

    public BedValuePolicy Next()
    {
        Survey();
        var tables = _context.InParallel(_solvers.Count, index => Solve(_solvers[index]));
        _prices = new BedValuePolicy([.. _classes.Select(patients => ValuesOf(patients, tables))]);
        _latest = Adjustment.Start(_unit, _prices);
        _round++;
        return _latest;
    }

    private static bool VariesByHour(Unit unit) =>
        unit.ArrivalPeriodHours() > 1
        || unit.Classes.Any(patients => patients.DischargeHours is not null)
        || unit.Nurses.Distinct().Count() > 1
        || unit.Areas.Select(area => area.StaffedBeds).Append(unit.StaffedBeds).Any(beds => beds?.Values.Length > 1);

    private void Survey()
    {
        var experiment = Experiment.OfSize(_unit, PatientsPerSurvey, _context.WithDerivedSeed(stream: _round), runs: 1);
        var run = experiment.StartRun(0, _latest ?? (IPriorityPolicy)new AcuityPolicy(), _context.Staffing);
        var weight = Math.Pow(WeightOfNextRound, _round);
        var firstHour = (int)experiment.WarmupHours;
        var lastHour = firstHour + (int)Math.Clamp(experiment.Hours, MinSurveyHours, MaxSurveyHours);
        for (var hour = firstHour; hour < lastHour; hour++)
        {
            run.RunUntil(hour + 0.5);
            foreach (var byHour in _surveys.Values)
            {
                var survey = byHour[hour % byHour.Count];
                survey.AddPlaces(run.Occupancy, weight);
                if (_prices is not null || StartsFromFreeOverflow)
                    survey.AddOffers(run.Occupancy, _prices, weight);
            }
        }
    }

    private AreaTables Solve(AreaSolver solver)
    {
        var hours = _surveys[solver.Chain.Area].ConvertAll(survey => survey.ToHour(solver.Chain.Front));
        return solver.Solve(hours, _context.CancellationToken);
    }

    private ClassValues ValuesOf(ClassModel patients, ImmutableArray<AreaTables> tables)
    {
        var pricing = tables.Where(table => table.BedValues.ContainsKey(patients.Index)).ToList();
        var places = pricing.Select(table => new PlaceValues(table.Area, table.BedValues[patients.Index], ExtraLoad(patients, table.Area)));
        var waitCost = pricing.Single(table => table.Area == patients.QueueArea).WaitCosts[patients.Index];
        var rates = patients.Discharges.ByHour;
        ImmutableArray<double> dischargeRates = rates.All(rate => rate == rates[0]) ? [rates[0]] : [.. rates];
        var arrivals = _unit.Classes[patients.Index].RequiredArrivals().Values;
        return new ClassValues(patients.QueueArea, waitCost, [.. places], patients.OverflowCost, arrivals, dischargeRates);
    }

    /// <summary>Half of what a guest's stay is longer than the usual one, since on average they are part of the way through it.</summary>
    private double ExtraLoad(ClassModel patients, int area)
    {
        var usualStays = _areas.Single(model => model.Index == area).UsualStaysIn(patients);
        return area == patients.QueueArea ? 0 : (usualStays - 1) / 2;
    }
}
