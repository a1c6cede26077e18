using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.WhatIf;

/// <summary>A <see cref="WhatIfState"/> as the planner reads it, at hour 0. A patient's number is their place in line.</summary>
internal sealed class SupposedUnit(WhatIfState state, Occupancy occupancy) : IUnitState
{
    public Occupancy Occupancy => occupancy;

    /// <summary>As in a preemptive unit, which gives every bed out again: those in beds wait too.</summary>
    public static SupposedUnit WithBedsVacated(WhatIfState state, Occupancy occupancy)
    {
        ImmutableArray<int> present = [.. state.Waiting.Zip(state.InBed, (waiting, inBed) => waiting + inBed)];
        occupancy.Vacate();
        for (var patientClass = 0; patientClass < present.Length; patientClass++)
            occupancy.SetWaiting(patientClass, present[patientClass], firstArrivalHours: -state.WaitedHours[patientClass]);

        return new SupposedUnit(state with { Waiting = present }, occupancy);
    }

    public int FirstInLine(int patientClass) => 0;

    public int NextInLine(int patientClass, int patient) => patient + 1 < state.Waiting[patientClass] ? patient + 1 : IUnitState.Nobody;

    public double ArrivalHours(int patientClass, int patient) => -state.WaitedHoursAt(patientClass, patient);

    public ImmutableArray<Bed> FreeNamedBedsIn(int area) => [];
}
