using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Fitting;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>Plays the real arrivals and the real stays under a policy. It draws only what history could not show.</summary>
internal sealed class CounterfactualReplay
{
    /// <summary>Each draws afresh, and their outcomes are summed.</summary>
    private const int Replays = 10;

    /// <summary>A replay goes on for this long after the last arrival, so that the last patients get their beds and go.</summary>
    private const int BlocksToDrain = 4;

    private readonly VisitLog _log;
    private readonly EvaluationPeriod _period;
    private readonly RunContext _context;
    private readonly double _startHours;
    private readonly Visit[] _realVisits;

    public CounterfactualReplay(VisitLog log, EvaluationPeriod period, RunContext context)
    {
        _log = log;
        _period = period;
        _context = context;

        // One block early, so that the unit is as full as it really was when judging starts.
        _startHours = period.From - period.BlockHours;
        _realVisits = [.. log.Visits.SkipWhile(visit => visit.ArrivalHour < _startHours)];
    }

    public OutcomeTable Play(Unit unit, IPriorityPolicy priority, IStaffingPolicy staffing)
    {
        // A real stay already holds whatever slowdown there was, and nobody who came was turned away.
        var replayed = unit with { Classes = [.. unit.Classes.Select(patients => patients with { Slowdown = null, Limit = null })] };
        var outcomes = new OutcomeTable(unit, _period);

        // A batch at a time, because each replay holds a copy of every visit.
        foreach (var batch in Enumerable.Range(0, Replays).Chunk(_context.Threads))
        {
            foreach (var replay in _context.InParallel(batch.Length, index => PlayOnce(replayed, priority, staffing, batch[index])))
            {
                outcomes.Add(replay.Visits);
                outcomes.Fault ??= replay.Run.Fault;
                outcomes.Overflowed |= replay.Run.Overflowed;
            }
        }

        return outcomes;
    }

    private Replay PlayOnce(Unit unit, IPriorityPolicy priority, IStaffingPolicy staffing, int stream)
    {
        var random = Seeds.Stream(_context.Seed, stream);
        var arrivals = Array.ConvertAll(_realVisits, visit => ToArrival(visit, unit.Classes[visit.Class], random));
        var visits = Array.ConvertAll(
            _realVisits, visit => visit with { AdmissionHour = double.PositiveInfinity, DepartureHour = double.PositiveInfinity });
        var start = new SimulationStart(new RecordedArrivals(arrivals), random)
        {
            HourOfWeek = _log.HourOfWeek(_startHours),
            Observer = new VisitRecorder(visits, _startHours),
        };

        var hours = _log.LastArrivalHour - _startHours + (BlocksToDrain * _period.BlockHours);
        var run = new UnitSimulation(unit, priority, staffing, start).Measure(warmupHours: 0, hours);
        return new Replay(visits, run);
    }

    private SimulatedArrival ToArrival(Visit visit, PatientClass patients, Random random)
    {
        var stayHours = StayHours(visit, patients, random);
        var patienceHours = PatienceHours(visit, patients, random);
        return new SimulatedArrival(visit.ArrivalHour - _startHours, visit.Class, stayHours, patienceHours);
    }

    /// <summary>One who never got a bed shows no stay, and one who is still in a bed shows only its start.</summary>
    private double StayHours(Visit visit, PatientClass patients, Random random)
    {
        if (!visit.WasAdmitted || visit.DepartureIsGuessed)
            return patients.RequiredStay().Draw(random);
        if (double.IsFinite(visit.DepartureHour))
            return visit.DepartureHour - visit.AdmissionHour;

        var stayedSoFar = _log.KnownUntilHour - visit.AdmissionHour;
        return stayedSoFar + patients.RequiredStay().DrawRest(stayedSoFar, random);
    }

    /// <summary>One who left shows their patience. Anybody else shows only that it was longer than their wait.</summary>
    private double PatienceHours(Visit visit, PatientClass patients, Random random)
    {
        var waited = Math.Min(visit.WaitHours, _log.KnownUntilHour - visit.ArrivalHour);
        if (visit.LeftUnseen)
            return waited;

        return patients.Patience is { } patience ? waited + patience.DrawRest(waited, random) : double.PositiveInfinity;
    }

    private sealed record Replay(Visit[] Visits, RunResult Run);

    /// <summary>Writes the simulated times into the visits, in the log's hours.</summary>
    private sealed class VisitRecorder(Visit[] visits, double startHours) : ISimulationObserver
    {
        public void Admitted(long patient, double hours, int area) =>
            visits[patient] = visits[patient] with { AdmissionHour = Math.Max(visits[patient].ArrivalHour, startHours + hours) };

        public void Departed(long patient, double hours, bool leftUnseen) =>
            visits[patient] = visits[patient] with { DepartureHour = startHours + hours };
    }
}
