using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.Host.Web;

namespace Hospital.Host.Board;

/// <summary>Where the nurses go, in this shift or the next.</summary>
internal sealed class ShiftView(RequestContext request) : AdviceView(request)
{
    /// <summary>It is the coming shift's, as the unit stands now.</summary>
    public required bool IsNext { get; init; }

    public required NurseAssignment? Plan { get; init; }

    public required IReadOnlyList<RosterEntry> Roster { get; init; }

    /// <summary>A preview is not a decision, and takes no response.</summary>
    public override Decision? Advice => IsNext ? null : Plan;

    public override string AdviceKey => Plan?.Id ?? "";

    public static Task<ShiftView> ReadAsync(RequestContext request, bool isNext) =>
        request.ReadAsync((engine, journal) => isNext ? ReadNext(request, engine) : ReadCurrent(request, engine, journal));

    public IEnumerable<string> NursesUsuallyIn(AreaPlan area) =>
        Roster.Where(nurse => IsSameArea(nurse.Area, area)).Select(nurse => nurse.Id);

    /// <summary>The nurse's usual area, if it is not the one to which they are posted.</summary>
    public string? MovedFrom(NursePost post, AreaPlan area)
    {
        var usualArea = Roster.FirstOrDefault(nurse => nurse.Id == post.Nurse)?.Area;
        return IsSameArea(usualArea, area) ? null : usualArea;
    }

    private static bool IsSameArea(string? areaId, AreaPlan area) => string.Equals(areaId, area.Area, StringComparison.OrdinalIgnoreCase);

    private static ShiftView ReadCurrent(RequestContext request, SiteEngine engine, IJournal journal)
    {
        var unit = engine.FindUnit(request.Unit.Id)!;
        var shifts = unit.Shifts.State;
        return new ShiftView(request)
        {
            Summary = UnitSummary.Of(engine, unit, request.Now),
            IsNext = false,
            Plan = shifts.Plan,
            Roster = shifts.Current.Roster?.Roster ?? [],
            Response = Responses.ToDecision(journal.HistoryAt(engine.Position), shifts.Plan),
        };
    }

    private static ShiftView ReadNext(RequestContext request, SiteEngine engine)
    {
        var unit = engine.FindUnit(request.Unit.Id)!;
        var preview = StatusReport.Preview(engine, unit, request.Now);
        return new ShiftView(request)
        {
            Summary = UnitSummary.Of(engine, unit, request.Now),
            IsNext = true,
            Plan = preview,
            Roster = unit.Shifts.Next?.Roster?.Roster ?? [],
            Response = null,
        };
    }
}
