using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Stays;
using Hospital.Training.Network;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>What a site file's models say of its units, for those with too little history. It is for one thread at a time.</summary>
/// <remarks>Arrivals are the model's rates. Stays are learnt from a simulated history, so that they include waiting and boarding.</remarks>
internal sealed class SiteModels(Site site)
{
    private const int PatientsSimulated = 10_000;
    private const double MinHoursSimulated = 4 * NodaConstants.HoursPerWeek;
    private const double MaxHoursSimulated = 100 * NodaConstants.HoursPerWeek;

    // A simulation that ends with more waiting than both of these has not kept up.
    private const int MinBacklog = 20;
    private const double MinBacklogShare = 0.02;

    private const string Overloaded =
        "The model's beds and nurses cannot keep up with its arrivals. Waiting is left out, so more will be present than this shows.";

    /// <summary>Any will do, since a model knows only the hour of the week.</summary>
    private static readonly Instant SimulationStart = Instant.FromUtc(2024, 1, 1, 0, 0);

    private readonly Dictionary<string, UnitModel?> _models = [];

    public Site Site => site;

    /// <returns>Null where the site file has no model for the unit.</returns>
    public UnitProjection? Project(Unit unit, LocalHours localHours, double start, int hours, IReadOnlyList<PresentPatient>? patients)
    {
        if (!_models.ContainsKey(unit.Id))
            LearnUnitsAround(unit);

        if (_models[unit.Id] is not { } model)
            return null;

        var knowsStays = patients is not null && model.Stays.Chances is not null;
        var stays = knowsStays ? new StayProjection(model.Stays, localHours, start, hours) : null;
        var rates = new ModelRates(model.Unit, localHours).After(start, hours);
        var counts = new Projector().Project(rates, stays, patients ?? [], signs: default);
        return new UnitProjection(counts, ForecastBasis.SiteFile, model.IsOverloaded && knowsStays ? [Overloaded] : []);
    }

    private void LearnUnitsAround(Unit unit)
    {
        var network = UnitNetwork.Around(site, unit);
        foreach (var connected in network.Units)
            _models[connected.Id] = null;

        if (!network.HasModel)
            return;

        try
        {
            var hours = Math.Clamp(network.HoursFor(PatientsSimulated), MinHoursSimulated, MaxHoursSimulated);
            var experiment = new NetworkExperiment(network, hours, WarmupHours: 0, Runs: 1, new RunContext { Threads = 1 });
            var stays = Replayer.StaysOf(site, NetworkFeed.Draw(experiment, UnitPolicies.TodaysPractice(network), SimulationStart));
            foreach (var connected in network.Units)
                _models[connected.Id] = Learn(connected, [.. stays.In(connected)], hours);
        }
        catch (PolicyNotApplicableException)
        {
            // A model that cannot be simulated is none.
        }
    }

    /// <summary>A queue that grows without end says nothing of today's waits, so then only the time in a bed is learnt.</summary>
    private UnitModel Learn(Unit unit, List<PastStay> stays, double hours)
    {
        var stillWaiting = stays.Count(stay => stay is { AdmittedAt: null, EndedAt: null });
        var isOverloaded = stillWaiting > Math.Max(MinBacklog, MinBacklogShare * stays.Count);
        var spans = isOverloaded ? stays.Where(stay => stay.AdmittedAt is not null).Select(InBed) : stays.Select(StaySpan.Of);
        return new UnitModel(StandAloneModel.Of(site, unit), LearnStays(spans, hours), isOverloaded);

        static StaySpan InBed(PastStay stay) => StaySpan.Of(stay) with { Arrival = LocalHours.UnixHours(stay.AdmittedAt!.Value) };
    }

    private StayModel LearnStays(IEnumerable<StaySpan> stays, double hours)
    {
        var history = StayHistory.Of(site with { Holidays = Holidays.None }, stays, firstForecast: SimulationStart);
        var walk = new StayWalk(history.Stays);
        var model = new StayModel();
        for (; walk.Hour + 1 < hours; walk.PassHour())
            model.Learn(walk, history.Hours[walk.Hour]);

        return model;
    }

    private sealed record UnitModel(Unit Unit, StayModel Stays, bool IsOverloaded);

    private sealed class ModelRates(Unit unit, LocalHours hours) : IArrivalRates
    {
        public double InHour(int hour) => unit.Classes.Sum(patients => patients.RequiredArrivals()[hours[hour].HourOfWeek]);
    }
}
