using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Planning;

/// <summary>
/// Decides which patient is next, and where they go. It is the only way from a priority policy to a bed: the worker, <c>replay</c>,
/// <c>what-if</c>, the simulator and shadow evaluation all ask it. It never changes the state that it is given. Not thread-safe.
/// </summary>
internal sealed class AdmissionPlanner
{
    private readonly PriorityFallback _policy;
    private readonly ClassOrder _order;
    private readonly QueuePass _pass;
    private readonly AdmissionPlan _plan = new();

    // Spares the simulator a call at each step in any other unit.
    private readonly bool _describesBeds;

    public AdmissionPlanner(Unit unit, IPriorityPolicy policy)
    {
        _describesBeds = unit.DescribesBeds;
        _policy = new PriorityFallback(policy, unit.Classes.Length);
        _order = new ClassOrder(unit, _policy);
        _pass = new QueuePass(unit, _order, _policy, _plan);
    }

    /// <summary>Whether the policy had a say in where patients go, in the last plan.</summary>
    public bool PolicyChoosesPlaces => _policy.ChoosesPlaces;

    /// <summary>The head of the queue, with those who must wait. A patient to admit is never cut off by those who wait ahead.</summary>
    public AdmissionPlan PlanQueue(IUnitState state, in PlanningTime time, int length)
    {
        Plan(state, time, new PlanLimits(Listed: length, Admitted: length));
        _plan.CutTo(length);
        _plan.LookAgainHours = _order.NextChangeHours(state, time.NowHours, policyHoldsBeds: !_plan.HeldAreas.IsEmpty);
        return _plan;
    }

    /// <summary>Just the patients whom the whole queue would admit. With no bed held, time alone admits nobody.</summary>
    public AdmissionPlan PlanAdmissions(IUnitState state, in PlanningTime time)
    {
        var occupancy = state.Occupancy;
        if (!AsksPolicy(occupancy) && AtMostOneCanBeAdmitted(occupancy) && AnyBedSuits(state))
            return PlanLoneAdmission(state, occupancy, time);

        Plan(state, time, new PlanLimits(Listed: 0, Admitted: int.MaxValue));
        if (!_plan.HeldAreas.IsEmpty)
            _plan.LookAgainHours = _order.NextChangeHours(state, time.NowHours, policyHoldsBeds: true);

        return _plan;
    }

    /// <summary>False where the guardrails leave the policy no choice, so that a plan needs no draw of chance.</summary>
    public bool AsksPolicy(Occupancy occupancy) => !occupancy.WaitingClasses.IsSingle || _policy.IsPlacementPolicy;

    /// <summary>The order in which some classes would have a bed that suits them all.</summary>
    public List<int> RankClasses(IndexSet classes, Occupancy occupancy, in PlanningTime time)
    {
        _policy.Reset();
        var ranked = new List<int>();
        while (!classes.IsEmpty)
        {
            var first = _order.First(classes, occupancy, time).Class;
            ranked.Add(first);
            classes = classes.Without(first);
        }

        return ranked;
    }

    /// <summary>The policy's sentence on a class, as of the last plan.</summary>
    public string Explain(int patientClass, bool isLeftWaiting, Occupancy occupancy, in PlanningTime time) =>
        _policy.Explain(new PriorityInput(occupancy, time), patientClass, isLeftWaiting);

    private bool AnyBedSuits(IUnitState state) => !_describesBeds || state.Rooms is null;

    private static bool AtMostOneCanBeAdmitted(Occupancy occupancy) =>
        occupancy.UnitFreeBeds == 1 || occupancy.Waiting[occupancy.WaitingClasses.First] == 1;

    /// <summary>What a walk down the queue comes to when one class waits and one bed is at stake, as in most of a simulation.</summary>
    private AdmissionPlan PlanLoneAdmission(IUnitState state, Occupancy occupancy, in PlanningTime time)
    {
        _plan.Clear();
        var turn = _order.First(occupancy.WaitingClasses, occupancy, time);
        var area = occupancy.FirstAreaWithRoom(turn.Class);
        if (area != Area.None)
        {
            var placement = new Placement(area, state.FreeNamedBedsIn(area).FirstOrDefault());
            _plan.Add(new QueueEntry(turn.Class, state.FirstInLine(turn.Class), placement, turn.QueueReason));
        }

        return _plan;
    }

    private void Plan(IUnitState state, in PlanningTime time, PlanLimits limits)
    {
        _policy.Reset();
        _pass.Run(state, time, limits);
        if (_policy.Fault is null)
            return;

        // Nothing that the policy said before it failed is to be trusted.
        _pass.Run(state, time, limits);
        _plan.Fault = _policy.Fault;
    }
}
