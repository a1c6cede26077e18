using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using Hospital.Training.Visits;

namespace Hospital.Training.Counterfactuals;

/// <summary>How a replay ended.</summary>
/// <param name="Fault">Why a policy gave way to today's practice, if one ever did.</param>
/// <param name="Overflowed">The queue outgrew the simulator.</param>
internal readonly record struct ReplayEnd(string? Fault, bool Overflowed);

/// <summary>The real patients of a judged period, ready to be played again. Only what history could not show of them is drawn.</summary>
internal sealed class ReplayedPatients
{
    /// <summary>Each draws afresh, and their outcomes are summed.</summary>
    private const int Replays = 10;

    /// <summary>A replay goes on for this long after the last arrival, so that the last patients get their beds and go.</summary>
    private const int BlocksToDrain = 4;

    private readonly VisitLog _log;
    private readonly Unit _model;
    private readonly EvaluationPeriod _period;
    private readonly RunContext _context;
    private readonly Visit[] _realVisits;

    /// <param name="log">The history.</param>
    /// <param name="model">Gives the stays and the patience that are drawn, and the costs.</param>
    /// <param name="period">What is judged.</param>
    /// <param name="context">The seed and the threads.</param>
    public ReplayedPatients(VisitLog log, Unit model, EvaluationPeriod period, RunContext context)
    {
        _log = log;
        _model = model;
        _period = period;
        _context = context;
        _realVisits = [.. log.Visits.SkipWhile(visit => visit.ArrivalHour < StartHour)];
    }

    /// <summary>
    /// The log's hour that is a replay's hour 0: one block early, so that the unit is as full as it was when judging starts.
    /// </summary>
    public double StartHour => _period.From - _period.BlockHours;

    /// <summary>How long a replay lasts.</summary>
    public double Hours => _log.LastArrivalHour - StartHour + (BlocksToDrain * _period.BlockHours);

    /// <summary>A unit for a replay, with the classes whose guardrails a policy runs under.</summary>
    /// <remarks>A real stay already holds whatever slowdown there was, and nobody who came was turned away.</remarks>
    public static Unit ForRealStays(Unit unit, CandidatePolicy policy) =>
        unit with { Classes = [.. policy.Unit.Classes.Select(patients => patients with { Slowdown = null, Limit = null })] };

    /// <summary>One replay in the simulator.</summary>
    public ReplayEnd Simulate(Unit unit, IPriorityPolicy priority, IStaffingPolicy staffing, SimulationStart start)
    {
        var result = new UnitSimulation(unit, priority, staffing, start).Measure(warmupHours: 0, Hours);
        return new ReplayEnd(result.Fault, result.Overflowed);
    }

    /// <param name="unit">Whose areas the patients are put in.</param>
    /// <param name="run">Plays the patients once. It is called on several threads at a time.</param>
    /// <param name="maxBoardingHours">Cuts short the stays of those who boarded for longer.</param>
    public OutcomeTable Play(Unit unit, Func<SimulationStart, ReplayEnd> run, double maxBoardingHours = double.PositiveInfinity)
    {
        var outcomes = new OutcomeTable(_model, _period);

        // A batch at a time, because each replay holds a copy of every visit.
        foreach (var batch in Enumerable.Range(0, Replays).Chunk(_context.Threads))
        {
            foreach (var replay in _context.InParallel(batch.Length, index => PlayOnce(run, maxBoardingHours, batch[index])))
            {
                outcomes.Add(replay.Visits, unit);
                outcomes.Fault ??= replay.End.Fault;
                outcomes.Overflowed |= replay.End.Overflowed;
            }
        }

        return outcomes;
    }

    private Replay PlayOnce(Func<SimulationStart, ReplayEnd> run, double maxBoardingHours, int stream)
    {
        var random = Seeds.Stream(_context.Seed, stream);
        var arrivals = Array.ConvertAll(_realVisits, visit => ToArrival(visit, maxBoardingHours, random));
        var visits = Array.ConvertAll(
            _realVisits, visit => visit with { AdmissionHour = double.PositiveInfinity, DepartureHour = double.PositiveInfinity });
        var start = new SimulationStart(new RecordedArrivals(arrivals), random)
        {
            HourOfWeek = _log.HourOfWeek(StartHour),
            Observer = new VisitRecorder(visits, StartHour),
        };
        return new Replay(visits, run(start));
    }

    private SimulatedArrival ToArrival(Visit visit, double maxBoardingHours, Random random)
    {
        var patients = _model.Classes[visit.Class];
        var stayHours = StayHours(visit, patients, random) - Math.Max(0, visit.BoardingHours - maxBoardingHours);
        var patienceHours = PatienceHours(visit, patients, random);
        var triageHours = visit.CallableHour - visit.ArrivalHour;
        return new SimulatedArrival(visit.ArrivalHour - StartHour, visit.Class, Math.Max(0, stayHours), patienceHours, triageHours);
    }

    /// <summary>One who never got a bed shows no stay, and one who is still in a bed shows only its start.</summary>
    private double StayHours(Visit visit, PatientClass patients, Random random)
    {
        if (!visit.WasAdmitted || visit.DepartureIsGuessed)
            return patients.RequiredStay().Draw(random);
        if (visit.HasEnded)
            return visit.StayHours;

        var stayedSoFar = _log.KnownUntilHour - visit.AdmissionHour;
        return stayedSoFar + patients.RequiredStay().DrawRest(stayedSoFar, random);
    }

    /// <summary>One who left shows their patience. Anybody else shows only that it was longer than their time in line.</summary>
    private double PatienceHours(Visit visit, PatientClass patients, Random random)
    {
        var waited = _log.KnownQueueHours(visit);
        if (visit.LeftUnseen)
            return waited;

        return patients.Patience is { } patience ? waited + patience.DrawRest(waited, random) : double.PositiveInfinity;
    }

    private sealed record Replay(Visit[] Visits, ReplayEnd End);

    /// <summary>Writes the simulated times into the visits, in the log's hours.</summary>
    private sealed class VisitRecorder(Visit[] visits, double startHour) : ISimulationObserver
    {
        public void Admitted(long patient, double hours, int area)
        {
            var admissionHour = Math.Max(visits[patient].ArrivalHour, startHour + hours);
            visits[patient] = visits[patient] with { AdmissionHour = admissionHour, Area = area };
        }

        public void Departed(long patient, double hours, bool leftUnseen) =>
            visits[patient] = visits[patient] with { DepartureHour = startHour + hours };
    }
}
