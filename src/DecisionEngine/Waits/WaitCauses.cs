using System.Collections.ObjectModel;
using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Capacity;

namespace Hospital.DecisionEngine.Waits;

/// <summary>
/// Finds what each waiting patient waits for, by following the advice in force down the queue. It runs when a status is read, and so
/// is no part of a decision.
/// </summary>
internal sealed class WaitCauses
{
    private readonly UnitState _state;
    private readonly RemainingCapacity _remaining;
    private readonly List<Turn> _turns;
    private readonly PassingWords _passing;
    private readonly int[] _waitingAheadByClass;
    private readonly Dictionary<string, WaitingFor> _byVisit = [];

    // Patients who are alike have the same answer, until a bed is taken between their turns.
    private readonly Dictionary<PatientKind, Cause> _known = [];
    private bool _urgentPatientWaits;

    private WaitCauses(UnitState state, PatientPriority? advice)
    {
        _state = state;
        _remaining = new RemainingCapacity(state);
        _turns = Turn.InOrder(state, advice);
        _passing = new PassingWords(state.Unit, [.. _turns.Where(turn => turn.IsAdvisedIn)]);
        _waitingAheadByClass = new int[state.Unit.Classes.Length];
    }

    /// <summary>By visit, for everybody who waits and is not advised in.</summary>
    public static IReadOnlyDictionary<string, WaitingFor> Of(UnitState state, PatientPriority? advice)
    {
        if (state.WaitingCount + state.Assigned.Count == 0)
            return ReadOnlyDictionary<string, WaitingFor>.Empty;

        var causes = new WaitCauses(state, advice);
        causes.FollowAssignedBeds();
        causes.FollowQueue();
        return causes._byVisit;
    }

    private void FollowAssignedBeds()
    {
        var assignedBeds = new AssignedBeds(_state);
        foreach (var patient in _state.Assigned)
        {
            if (assignedBeds.TryAdmit(patient, _remaining.Occupancy) is not { } obstacle)
                continue;

            var text = $"their assigned bed {patient.Stay.Incoming!.Bed}{obstacle}";
            _byVisit[patient.Stay.Visit] = new WaitingFor { Code = "assigned-bed", Text = text, Ahead = 0 };
        }
    }

    private void FollowQueue()
    {
        foreach (var turn in _turns)
        {
            if (turn.IsAdvisedIn)
            {
                _remaining.Place(turn.Patient, turn.Area, turn.Advice!.Bed);
                _known.Clear();
            }
            else
            {
                Wait(turn);
            }
        }
    }

    private void Wait(Turn turn)
    {
        var patient = turn.Patient;
        var cause = CauseOf(turn);
        _byVisit[patient.Stay.Visit] = new WaitingFor
        {
            Code = patient.NeedsTriage ? "triage" : cause.Code,
            Text = patient.NeedsTriage ? $"triage, and for now {cause.Text}" : cause.Text,
            Ahead = cause.HasOwnBed ? 0 : CountAhead(patient.Class),
            PassedBecause = cause.PassedBecause,
        };

        if (!cause.HasOwnBed)
            _waitingAheadByClass[patient.Class]++;

        _urgentPatientWaits |= _state.Unit.Classes[patient.Class].Protected || turn.IsOverdueOrUnsuited;
    }

    private Cause CauseOf(Turn turn)
    {
        var patient = turn.Patient;
        var needs = _state.Rooms is null ? default : _state.NeedsOf(patient);
        var isKept = _urgentPatientWaits && turn.Advice?.Reason.Code != QueueReasons.ReservedCode;
        var kind = new PatientKind(patient.Class, needs, isKept);
        if (_known.TryGetValue(kind, out var known))
            return known;

        var cause = Diagnose(patient, isKept) with { PassedBecause = _passing.Why(patient, _remaining) };
        if (cause.HasOwnBed)
            _known.Clear();
        else
            _known[kind] = cause;

        return cause;
    }

    private Cause Diagnose(Patient patient, bool isKept)
    {
        var words = new LackWords(_state, patient);
        var own = _remaining.Occupancy.AreasOf(patient.Class);
        var areas = Enumerable.Range(0, _state.Unit.Areas.Length).Where(own.Has);
        var lacks = areas
            .GroupBy(area => _remaining.LackIn(area, patient))
            .OrderBy(alike => alike.Key)
            .Select(alike => new AreasLacking(alike.Key, IndexSet.Of(alike)))
            .ToList();

        var nearest = lacks[0];
        return nearest.Lack switch
        {
            Lack.Nothing when isKept => new Cause("kept", words.KeptBed(nearest.Areas)),
            Lack.Nothing when _passing.AdviceIsFull => new Cause("turn", "their turn, behind those who are advised in"),
            Lack.Nothing => new Cause("held", words.HeldBed(nearest.Areas)),
            Lack.Cleaning => AwaitCleanedBed(patient, nearest.Areas.First, words),
            _ => new Cause(words.CodeOf(nearest.Lack), words.AnyOf(lacks)),
        };
    }

    private Cause AwaitCleanedBed(Patient patient, int area, LackWords words)
    {
        var bed = _remaining.ClaimCleanedBed(patient, area);
        return new Cause("cleaning", words.BedBeingCleaned(bed, area)) { HasOwnBed = true };
    }

    private int CountAhead(int patientClass)
    {
        var occupancy = _remaining.Occupancy;
        var unitIsAtItsTotal = occupancy.UnitFreeBeds <= 0 && occupancy.OwnUnitBeds() != Occupancy.NoLimit;
        var ahead = 0;
        for (var other = 0; other < _waitingAheadByClass.Length; other++)
        {
            if (unitIsAtItsTotal || !(occupancy.AllAreasOf(other) & occupancy.AreasOf(patientClass)).IsEmpty)
                ahead += _waitingAheadByClass[other];
        }

        return ahead;
    }

    private readonly record struct PatientKind(int Class, BedNeeds Needs, bool IsBehindAnUrgentPatient);

    private sealed record Cause(string Code, string Text)
    {
        /// <summary>They wait for one bed, which nobody else does.</summary>
        public bool HasOwnBed { get; init; }

        public string? PassedBecause { get; init; }
    }
}
