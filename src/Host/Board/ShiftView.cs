using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.Host.Web;

namespace Hospital.Host.Board;

internal sealed class ShiftView(RequestContext scope) : AdviceView(scope)
{
    /// <summary>It is the coming shift's, as the unit stands now.</summary>
    public required bool IsNext { get; init; }

    public required NurseAssignment? Plan { get; init; }

    public required IReadOnlyList<RosterEntry> Roster { get; init; }

    public override Decision? Advice => IsNext ? null : Plan;

    public override string Gist => Plan?.Id ?? "";

    public static Task<ShiftView> OfAsync(RequestContext scope, bool next) => scope.Worker.ReadAsync(
        (site, journal) =>
        {
            var unit = site.FindUnit(scope.Unit.Id)!;
            var plan = next ? StatusReport.Preview(site, unit, scope.Now) : unit.Shifts.Memory.Plan;
            return new ShiftView(scope)
            {
                Glance = UnitSummary.Of(site, unit, scope.Now),
                IsNext = next,
                Plan = plan,
                Roster = (next ? unit.Shifts.Next : unit.Shifts.Memory.Current)?.Roster?.Roster ?? [],
                Answer = next ? null : Responses.To(journal.HistoryAt(site.Position), plan),
            };
        },
        scope.Aborted);

    public IEnumerable<string> UsuallyIn(AreaPlan area) =>
        Roster.Where(nurse => string.Equals(nurse.Area, area.Area, StringComparison.OrdinalIgnoreCase)).Select(nurse => nurse.Id);

    /// <summary>The nurse's usual area, if it is another.</summary>
    public string? ComesFrom(NursePost post, AreaPlan area) => Roster.FirstOrDefault(nurse => nurse.Id == post.Nurse)?.Area is { } usual
        && !string.Equals(usual, area.Area, StringComparison.OrdinalIgnoreCase) ? usual : null;
}
