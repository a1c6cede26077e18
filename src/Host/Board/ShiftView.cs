using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.Host.Web;
using Hospital.Policies.Sites;

namespace Hospital.Host.Board;

/// <summary>Where the nurses go, in this shift or the next.</summary>
internal sealed class ShiftView(RequestContext request) : BoardView(request)
{
    public Unit Unit { get; } = request.Unit;

    /// <summary>It is the coming shift's, as the unit stands now. That is not a decision, and takes no response.</summary>
    public required bool IsNext { get; init; }

    public required NurseAssignment? Plan { get; init; }

    public required IReadOnlyList<RosterEntry> Roster { get; init; }

    public bool NursesAreLimited { get; init; }

    public StaffResponse? Response { get; init; }

    /// <summary>The roster gives areas, and fills them otherwise than the site file's usual split.</summary>
    public bool RosterDiffersFromUsual =>
        Roster.Any(nurse => nurse.Area is not null) && Plan!.Areas.Any(area => RosteredIn(area).Count != area.Nurses - area.Change);

    public static Task<ShiftView> ReadAsync(RequestContext request, bool isNext) =>
        request.ReadAsync((engine, journal) => isNext ? ReadNext(request, engine) : ReadCurrent(request, engine, journal));

    public List<string> RosteredIn(AreaPlan area) => [.. Roster.Where(nurse => IsSameArea(nurse.Area, area)).Select(nurse => nurse.Id)];

    /// <summary>The name of the nurse's area on the roster, if it is not the one to which they are posted.</summary>
    public string? MovedFrom(NursePost post, AreaPlan area)
    {
        var rostered = Roster.FirstOrDefault(nurse => nurse.Id == post.Nurse)?.Area;
        return rostered is null || IsSameArea(rostered, area) ? null : BoardText.AreaName(Unit, rostered);
    }

    private static bool IsSameArea(string? areaId, AreaPlan area) => string.Equals(areaId, area.Area, StringComparison.OrdinalIgnoreCase);

    private static ShiftView ReadCurrent(RequestContext request, SiteEngine engine, IJournal journal)
    {
        var shifts = engine.FindUnit(request.Unit.Id)!.Shifts.State;
        return new ShiftView(request)
        {
            IsNext = false,
            Plan = shifts.Plan,
            Roster = shifts.Current.Roster?.Roster ?? [],
            NursesAreLimited = shifts.Current.Nurses is not null,
            Response = Responses.ToDecision(journal.HistoryAt(engine.Position), shifts.Plan),
        };
    }

    private static ShiftView ReadNext(RequestContext request, SiteEngine engine)
    {
        var unit = engine.FindUnit(request.Unit.Id)!;
        return new ShiftView(request)
        {
            IsNext = true,
            Plan = StatusReport.Preview(engine, unit, request.Now),
            Roster = unit.Shifts.Next?.Roster?.Roster ?? [],
        };
    }
}
