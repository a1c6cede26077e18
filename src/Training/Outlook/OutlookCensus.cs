using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>A copy of what an outlook needs of a live unit, so that the engine is free while it runs.</summary>
internal sealed class OutlookCensus
{
    private OutlookCensus(SiteEngine engine, UnitEngine unit, Instant now)
    {
        var state = unit.State;
        At = now;
        Site = engine.Site!;
        Configuration = engine.Configuration!;
        Unit = state.Unit;
        Layout = state.Rooms?.Layout;
        InBed = [.. state.InBed()];
        InLine = [.. state.Waiting().Except(state.Assigned)];
        Assigned = [.. state.Assigned];
        var advisedIn = (unit.Priority.Last?.Queue ?? []).Where(patient => patient.Admit).Select(patient => patient.Visit).ToHashSet();
        NotAdvisedIn = [.. InLine.Concat(Assigned).Where(patient => !advisedIn.Contains(patient.Stay.Visit))];
        Beds = new LiveBeds(state, now);
        NextShift = unit.Shifts.Next;
    }

    public Instant At { get; }

    public Site Site { get; }

    public SiteConfiguration Configuration { get; }

    public Unit Unit { get; }

    /// <summary>Null where any bed suits anybody.</summary>
    public BedLayout? Layout { get; }

    public IReadOnlyList<Patient> InBed { get; }

    /// <summary>By arrival.</summary>
    public IReadOnlyList<Patient> InLine { get; }

    /// <summary>Boarders elsewhere who have been assigned a bed here.</summary>
    public IReadOnlyList<Patient> Assigned { get; }

    /// <summary>Those who wait, and whom the advice in force does not admit.</summary>
    public IReadOnlyList<Patient> NotAdvisedIn { get; }

    public LiveBeds Beds { get; }

    public Shift? NextShift { get; }

    /// <summary>The units for which its boarders wait. Theirs are not followed in turn.</summary>
    public IReadOnlyList<OutlookCensus> Destinations { get; private init; } = [];

    public double HourOfWeek => HourlyProfile.HourOfWeek(At, Unit.Shifts.Zone);

    public static OutlookCensus Of(SiteEngine engine, string unitId, Instant now)
    {
        var unit = engine.FindUnit(unitId)!;
        var asked = unit.State.Patients.Select(patient => patient.Stay.Request?.To).ToHashSet();
        var destinations = engine.Units.Where(other => other != unit && asked.Contains(other.State.Unit.Id));
        return new OutlookCensus(engine, unit, now) { Destinations = [.. destinations.Select(other => new OutlookCensus(engine, other, now))] };
    }

    /// <summary>Never negative, though a sender's clock may run ahead.</summary>
    public double HoursSince(Instant moment) => Math.Max(0, (At - moment).TotalHours);
}
