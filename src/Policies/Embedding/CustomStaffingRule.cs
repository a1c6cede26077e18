using Hospital.Policies.Input;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital;

/// <summary>Puts the planner's question to a custom staffing policy. The policy gets copies, so it can change nothing.</summary>
internal sealed record CustomStaffingRule(CustomStaffingPolicy Policy) : IStaffingPolicy
{
    public void Split(in StaffingInput shift, Span<double> nurses)
    {
        var areas = shift.Unit.Areas;
        var split = Policy.Split(ContextOf(shift));

        var namesEachArea = split is not null && split.Count == areas.Length && areas.All(area => split.ContainsKey(area.Id));
        if (!namesEachArea)
            throw new InvalidAnswerException("its split did not name exactly the unit's areas.");

        for (var area = 0; area < nurses.Length; area++)
            nurses[area] = split![areas[area].Id];
    }

    public string Explain(in StaffingInput shift, int area) => Policy.Reason;

    private static StaffingContext ContextOf(in StaffingInput shift)
    {
        var unit = shift.Unit;
        var usual = NurseApportionment.UsualSplit(unit, shift.Nurses);
        var waiting = new int[unit.Areas.Length];
        for (var c = 0; c < unit.Classes.Length; c++)
            waiting[unit.AreasOf(c).First()] += shift.Waiting[c];

        var areas = new AreaView[unit.Areas.Length];
        for (var area = 0; area < areas.Length; area++)
        {
            areas[area] = new AreaView(unit.Areas[area].Id)
            {
                Waiting = waiting[area],
                InBed = shift.InBed(area),
                NursesNeeded = shift.NursesNeededIn(area),
                UsualNurses = usual[area],
            };
        }

        return new StaffingContext(unit.Id, areas.AsReadOnly(), WeekTime.Of(shift.StartHourOfWeek))
        {
            Nurses = shift.Nurses,
            Length = Duration.FromSeconds(Math.Round(shift.Hours * NodaConstants.SecondsPerHour)),
        };
    }
}
