using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Decides which patient is next in one unit, and speaks only when the advice changes.</summary>
internal sealed class PriorityDecider
{
    private const int LongestQueue = 100;
    private const string PolicyCode = "policy";

    private readonly UnitState _floor;
    private readonly ActivePolicy<IPriorityPolicy> _policy;
    private readonly PriorityGuard _guard;
    private readonly QueueRanker _ranker;
    private readonly QueueReasons _reasons;
    private readonly int _reviewMinutes;
    private readonly List<Line> _lines = [];

    public PriorityDecider(UnitState floor, ActivePolicy<IPriorityPolicy> policy, PatientPriority? last)
    {
        (_floor, _policy, Last) = (floor, policy, last);
        _guard = new PriorityGuard(floor.Occupancy, policy.Rule);
        _ranker = new QueueRanker(_guard);
        _reasons = new QueueReasons(floor.Unit);
        _reviewMinutes = policy.Rule.ReviewMinutes;
    }

    public PatientPriority? Last { get; private set; }

    public Fallback? Fallback => _policy.Missing ?? Last?.Fallback;

    /// <summary>A new decision, or null if the last one still holds.</summary>
    public PatientPriority? Decide(DecisionHeader stamp)
    {
        if (_floor.WaitingCount == 0 && Last is null)
            return null;

        _floor.Refresh(stamp.At);
        _floor.Occupancy.Chance = stamp.Chance;
        Rank();
        var (policy, fallback) = _policy.Credit(_guard.Fault);
        if (Last is not null && Last.Policy == policy && Last.Fallback == fallback && Last.Waiting == _floor.WaitingCount
            && SameLines(Last.Queue))
            return null;

        return Last = new PatientPriority
        {
            Id = stamp.Id,
            Site = stamp.Site,
            Unit = stamp.Unit,
            At = stamp.At,
            Sequence = stamp.Sequence,
            Cause = stamp.Cause,
            Shadow = stamp.Shadow,
            Challenger = stamp.Challenger,
            Policy = policy,
            Fallback = fallback,
            Waiting = _floor.WaitingCount,
            Queue = Queue(stamp.At),
        };
    }

    /// <summary>The next moment at which time alone can change the advice.</summary>
    public Instant NextDue(Instant now)
    {
        var (due, classesWaiting) = (Instant.MaxValue, 0);
        for (var c = 0; c < _floor.Unit.Classes.Length; c++)
        {
            if (_floor.Count(c) == 0 || _floor.Unit.Classes[c].Protected)
                continue;
            classesWaiting++;
            if (_floor.Unit.Classes[c].MaxWaitMinutes is not { } minutes)
                continue;

            var untilPast = Duration.FromMinutes(minutes) + Duration.FromSeconds(1);
            if (_floor.FirstArrivalAfter(c, now - untilPast) is { } arrival)
                due = Instant.Min(due, arrival + untilPast);
        }

        var period = 60L * _reviewMinutes;
        return period > 0 && classesWaiting > 1
            ? Instant.Min(due, Instant.FromUnixTimeSeconds(((long)Math.Floor((double)now.ToUnixTimeSeconds() / period) + 1) * period))
            : due;
    }

    private void Rank()
    {
        _lines.Clear();
        HashSet<string>? promised = null;
        var turns = _ranker.Rank(_floor, LongestQueue);
        for (var i = 0; i < turns.Count; i++)
        {
            var turn = turns[i];
            var patient = _floor.WaitingAt(turn.Class, turn.Place);
            var bed = turn.Admit && _floor.Unit.BedAreas.Count > 0 ? _floor.PromiseBed(turn.Area, promised ??= []) : null;
            _lines.Add(
                new Line(
                    patient, turn.Area == Area.None ? null : _floor.Unit.Areas[turn.Area].Id, bed, _reasons.ByGuardrail(turn, patient)));
        }
    }

    // Besides the order and who is admitted where, a new class or guardrail counts: an escalation must be heard.
    private bool SameLines(IReadOnlyList<QueuedPatient> queue)
    {
        if (queue.Count != _lines.Count)
            return false;
        for (var i = 0; i < queue.Count; i++)
        {
            var (told, line) = (queue[i], _lines[i]);
            if (told.Visit != line.Patient.Stay.Visit || told.Class != line.Patient.ClassLabel
                || told.Area != line.Area || told.Bed != line.Bed
                || told.Reason.Code != (line.Reason?.Code ?? PolicyCode))
            {
                return false;
            }
        }

        return true;
    }

    private QueuedPatient[] Queue(Instant now)
    {
        var byPolicy = new Reason?[_floor.Unit.Classes.Length];
        var queue = new QueuedPatient[_lines.Count];
        for (var i = 0; i < queue.Length; i++)
        {
            var (patient, area, bed, reason) = _lines[i];
            queue[i] = new QueuedPatient
            {
                Visit = patient.Stay.Visit,
                Class = patient.ClassLabel,
                NeedsTriage = patient.NeedsTriage,
                WaitedMinutes = patient.Stay.WaitedMinutes(now),
                Admit = area is not null,
                Area = area,
                Bed = bed,
                Reason = reason ?? (byPolicy[patient.Class] ??= new Reason(PolicyCode, _guard.Explain(patient.Class))),
            };
        }

        return queue;
    }

    private readonly record struct Line(Patient Patient, string? Area, string? Bed, Reason? Reason);
}
