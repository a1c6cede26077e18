using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Status;
using Hospital.Host.BedMaps;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Live;
using Hospital.Training.Outlook;
using NodaTime;

namespace Hospital.Host.Board;

/// <summary>A unit as it stands. Making one only copies from the engine; the rest is worked out when it is first asked for.</summary>
internal sealed class UnitSummary
{
    private readonly BedSnapshot _beds;
    private readonly Lookahead _lookahead;

    public UnitSummary(SiteEngine engine, UnitEngine unit, Instant now, Lookahead lookahead)
    {
        _lookahead = lookahead;
        _beds = new BedSnapshot(unit.State, StatusReport.Of(engine, unit, now));
        Nurses = unit.Shifts.State.Current.Nurses;
    }

    public Unit Unit => _beds.Unit;

    public UnitStatus Status => _beds.Status;

    /// <summary>Null for no limit.</summary>
    public int? Nurses { get; }

    /// <summary>Those that are open or taken; null for no limit.</summary>
    public int? OpenBeds => _beds.Occupancy.UnitBeds == Occupancy.NoLimit ? null : _beds.Occupancy.UnitBeds;

    public BedMap Beds => field ??= new BedMap(_beds);

    public UnitWaits Waits => field ??= _lookahead.WaitsOf(Status);

    public ForecastOrReason Latest => field ??= _lookahead.ForecastOf(Unit);

    public HuddleForecast? Huddle => Latest.Forecast?.Huddle;

    /// <summary>In the advised order.</summary>
    public IReadOnlyList<QueueLine> Queue => field ??= ReadQueue();

    /// <summary>Those here who need a bed elsewhere, the longest first.</summary>
    public IReadOnlyList<PatientStatus> Boarders =>
        field ??= [.. Everybody.Where(patient => patient.Request is not null).OrderBy(patient => patient.Request!.BoardingSince)];

    /// <summary>The soonest first.</summary>
    public IReadOnlyList<PatientStatus> Leaving =>
        field ??= [.. Everybody.Where(patient => patient.ExpectedDischargeAt is not null).OrderBy(patient => patient.ExpectedDischargeAt)];

    public int Escalations => Queue.Count(line => line.IsEscalated);

    public int ToAdmit => Queue.Count(line => line.Advice.Admit);

    public int PastTarget => Status.Waiting.Count(patient => WaitTargets.IsPast(Unit, patient, Status.At));

    public int NursesNeeded => Status.Areas.Sum(area => area.NursesNeeded);

    public int NursesShort => Nurses is { } nurses ? Math.Max(0, NursesNeeded - nurses) : 0;

    private IEnumerable<PatientStatus> Everybody => Status.InBed.Concat(Status.Waiting);

    private List<QueueLine> ReadQueue()
    {
        var waiting = Status.Waiting.ToDictionary(patient => patient.Visit);
        var stillWaiting = _beds.Queue.Where(advice => waiting.ContainsKey(advice.Visit));
        return [.. stillWaiting.Select(advice => new QueueLine(this, advice, waiting[advice.Visit]))];
    }
}
