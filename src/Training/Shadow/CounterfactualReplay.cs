using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Fitting;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>Plays the real arrivals and the real stays under a policy. It draws only what history could not show.</summary>
internal sealed class CounterfactualReplay(VisitLog log, EvaluationPeriod period, RunContext bench)
{
    private const int Draws = 10;

    // One block early, so that the unit is as full as it really was when judging starts.
    private readonly double _start = period.From - period.BlockHours;
    private readonly Visit[] _real = [.. log.Visits.SkipWhile(visit => visit.Came < period.From - period.BlockHours)];

    public OutcomeTable Play(Unit unit, IPriorityPolicy priority, IStaffingPolicy staffing)
    {
        // A real stay already holds whatever slowdown there was, and nobody who came was turned away.
        var played = unit with { Classes = [.. unit.Classes.Select(c => c with { Slowdown = null, Limit = null })] };
        var ledger = new OutcomeTable(unit, period);
        foreach (var draws in Enumerable.Range(0, Draws).Chunk(bench.Threads))
        {
            foreach (var visits in bench.Each(draws.Length, i => Once(played, priority, staffing, draws[i])))
                ledger.Add(visits);
        }

        return ledger;
    }

    private Visit[] Once(Unit unit, IPriorityPolicy priority, IStaffingPolicy staffing, int draw)
    {
        var random = Seeds.Stream(bench.Seed, draw);
        var outcomes = new Outcomes(
            [.. _real.Select(visit => visit with { Seen = double.PositiveInfinity, Gone = double.PositiveInfinity })], _start);
        var opening = new SimulationStart(new RecordedArrivals(Array.ConvertAll(_real, visit => Complete(visit, unit.Classes[visit.Class], random))), random)
        {
            HourOfWeek = log.HourOfWeek(_start),
            Observer = outcomes,
        };
        new UnitSimulation(unit, priority, staffing, opening).RunUntil(log.Hours - _start + (4 * period.BlockHours));
        return outcomes.Visits;
    }

    /// <summary>
    /// One who left shows their patience but no stay. One who got a bed shows their stay, and only that their patience was longer.
    /// </summary>
    private SimulatedArrival Complete(Visit visit, PatientClass patients, Random random)
    {
        var waited = Math.Min(visit.Wait, log.KnownUntil - visit.Came);
        var stay = !visit.WasSeen || visit.EndGuessed ? patients.NeededStay().Draw(random)
            : double.IsFinite(visit.Gone) ? visit.Gone - visit.Seen
            : log.KnownUntil - visit.Seen + patients.NeededStay().DrawRest(log.KnownUntil - visit.Seen, random);
        var patience = visit.Left ? waited : waited + (patients.Patience?.DrawRest(waited, random) ?? double.PositiveInfinity);
        return new SimulatedArrival(visit.Came - _start, visit.Class, stay, patience);
    }

    private sealed class Outcomes(Visit[] visits, double start) : ISimulationObserver
    {
        public Visit[] Visits => visits;

        public void Admitted(long patient, double hours, int area) =>
            visits[patient] = visits[patient] with { Seen = Math.Max(visits[patient].Came, start + hours) };

        public void Departed(long patient, double hours, bool leftUnseen) =>
            visits[patient] = visits[patient] with { Gone = start + hours };
    }
}
