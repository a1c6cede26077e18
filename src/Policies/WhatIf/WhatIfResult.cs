using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Policies.WhatIf;

/// <summary>What the policies would do in one state, within the guardrails.</summary>
/// <param name="Order">Every class, from first to last.</param>
/// <param name="Admit">By class. In a preemptive unit, a negative number gives up beds.</param>
/// <param name="Nurses">By area, for a shift that starts now; null where nurses set no limit.</param>
internal sealed record WhatIfResult(IReadOnlyList<string> Order, OrderedDictionary<string, int> Admit, OrderedDictionary<string, int>? Nurses)
{
    public static WhatIfResult For(Unit unit, WhatIfState state, IPriorityPolicy priority, IStaffingPolicy staffing, double chance)
    {
        var occupancy = state.Occupy(unit);
        occupancy.Chance = chance;
        int[]? shares = null;
        if (state.NursesOn(unit) is { } nurses)
        {
            var outlook = new StaffingInput(occupancy, nurses, state.HourOfWeek, unit.Shifts.HoursLeftAt(state.HourOfWeek));
            occupancy.SetNurses(nurses, shares = [.. StaffingGuard.Split(outlook, staffing).Areas.Select(area => area.Nurses)]);
        }

        if (unit.Preemptive)
        {
            occupancy.Vacate();
            for (var c = 0; c < unit.Classes.Length; c++)
                occupancy.SetWaiting(c, state.Waiting[c] + state.InBed[c], -state.WaitedHours[c]);
        }

        var guard = new PriorityGuard(occupancy, priority);
        var order = new List<int>();
        for (var left = IndexSet.Where(unit.Classes, _ => true); !left.IsEmpty; left = left.Without(order[^1]))
            order.Add(guard.First(left).Class);

        // The waits of a class are taken to be evenly spread up to its longest.
        while (guard.Next(out var c, out var area))
        {
            var waiting = occupancy.Waiting[c];
            occupancy.SetWaiting(c, waiting - 1, -occupancy.LongestWaitHours(c) * (waiting - 1) / waiting);
            occupancy.Add(c, area, 1);
        }

        return new WhatIfResult(
            [.. order.Select(c => unit.Classes[c].Id)],
            new(unit.Classes.Select((c, index) => KeyValuePair.Create(c.Id, occupancy.InBed[index] - state.InBed[index]))),
            shares is null ? null : new(unit.Areas.Select((area, index) => KeyValuePair.Create(area.Id, shares[index]))));
    }
}
