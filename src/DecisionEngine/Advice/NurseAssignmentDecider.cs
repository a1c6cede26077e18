using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Input;
using Hospital.Policies.Rosters;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Writes a unit's shift plans: the guarded split, what it expects, and then names and patients where there is a roster.</summary>
internal sealed class NurseAssignmentDecider(UnitState floor, ActivePolicy<IStaffingPolicy> policy)
{
    private readonly Unit _unit = floor.Unit;

    // The policy's own model, which a trainer may have refitted; else the site file's, if it has one.
    private readonly Lazy<ShiftForecast?> _forecast = new(() =>
        (policy.Rule as QueueModelPolicy)?.Forecast ?? (AreaQueueModels.Of(floor.Unit) is { } flows ? new ShiftForecast(flows) : null));

    /// <param name="shift">One with a number of nurses.</param>
    /// <param name="stamp">The decision's identity.</param>
    /// <param name="before">The plan in force, whose nurses keep their patients if they stay on.</param>
    public NurseAssignment Plan(Shift shift, DecisionHeader stamp, NurseAssignment? before)
    {
        floor.Refresh(stamp.At);
        var from = Instant.Max(stamp.At, shift.Start ?? stamp.At);
        var hours = (_unit.Shifts.NextAfter(from) - from)?.TotalHours ?? ShiftSchedule.UsualHours;
        var outlook = new StaffingInput(floor.Occupancy, shift.Nurses!.Value, HourlyProfile.HourOfWeek(from, _unit.Shifts.Zone), hours);
        var split = StaffingGuard.Split(outlook, policy.Rule);
        var teams = Teams(shift, split, before);

        var areas = new AreaPlan[split.Areas.Length];
        var shortfall = 0;
        foreach (var (area, share) in split.Areas.Index())
        {
            var team = teams?[area] ?? new Team([], [], []);
            shortfall += Math.Max(Math.Max(share.Shortfall, team.MissingSkills.Length), Math.Min(1, team.Uncovered.Length));
            areas[area] = new AreaPlan
            {
                Area = _unit.Areas[area].Id,
                Nurses = share.Nurses,
                Change = share.Change,
                Starting = share.Starting,
                ExpectedWaitMinutes = WaitMinutes(outlook, area, share.Nurses),
                UsualWaitMinutes = WaitMinutes(outlook, area, share.Nurses - share.Change),
                Staff = team.Staff,
                MissingSkills = team.MissingSkills is [] ? null : team.MissingSkills,
                Uncovered = team.Uncovered is [] ? null : team.Uncovered,
                Reason = ByGuardrail(share, team)
                    ?? new Reason("policy", StaffingGuard.Explain(outlook, policy.Rule, split, area) + Handover(share)),
            };
        }

        var (revision, fallback) = policy.Credit(split.Fault);
        return new NurseAssignment
        {
            Id = stamp.Id,
            Site = stamp.Site,
            Unit = stamp.Unit,
            At = stamp.At,
            Sequence = stamp.Sequence,
            Cause = stamp.Cause,
            Shadow = stamp.Shadow,
            Challenger = stamp.Challenger,
            Policy = revision,
            Fallback = fallback,
            ShiftStart = shift.Start ?? stamp.At,
            Preview = shift.Start > stamp.At,
            Shortfall = shortfall,
            Areas = areas,
        };
    }

    private static Reason? ByGuardrail(AreaShare share, Team team) =>
        share.Shortfall > 0 ? new Reason("shortfall", $"{MessageText.Count(share.Shortfall, "nurse")} short of safe staffing.")
        : team.MissingSkills is not [] ? new Reason("shortfall", $"Nobody here has the skill: {string.Join(", ", team.MissingSkills)}.")
        : team.Uncovered is not [] ? new Reason("shortfall", "The ratios fit in total, but not nurse by nurse.")
        : share.Raised ? new Reason("minimum", $"Never fewer than {MessageText.Count(share.Nurses, "nurse")} here.{Handover(share)}")
        : null;

    private static string Handover(AreaShare share) => (share.Starting - share.Nurses) switch
    {
        > 0 and var extra => $" {extra} more until patients leave.",
        < 0 and var owed => $" {-owed} will join later.",
        _ => "",
    };

    private int? WaitMinutes(in StaffingInput outlook, int area, int nurses) =>
        _forecast.Value is { } forecast ? (int)Math.Round(Math.Max(0, 60 * forecast.MeanWaitHours(outlook, area, nurses))) : null;

    private Team[]? Teams(Shift shift, NurseSplit split, NurseAssignment? before)
    {
        if (shift.Roster?.Roster is not { } roster)
            return null;

        var patients = floor.InBed().ToLookup(placed => placed.Area, placed => placed.Patient);
        var nursesOf = (before?.Areas ?? []).SelectMany(area => area.Staff)
            .SelectMany(post => post.Visits, (post, visit) => (visit, post.Nurse)).ToLookup(care => care.visit, care => care.Nurse);
        var lastAreas = patients.SelectMany(
            area => area.SelectMany(patient => nursesOf[patient.Stay.Visit]), (area, nurse) => (nurse, area.Key))
            .DistinctBy(known => known.nurse).ToDictionary();
        var postings = NursePlacer.Fill(_unit, split,
        [
            .. roster.Select(nurse =>
                new Nurse(nurse.Id, _unit.FindArea(nurse.Area), [.. nurse.Skills ?? []], lastAreas.GetValueOrDefault(nurse.Id, Area.None))),
        ]);
        return
        [
            .. split.Areas.Select((_, area) =>
                TeamOf(area, [.. postings.Where(posting => posting.Start == area)], [.. patients[area]], nursesOf)),
        ];
    }

    private Team TeamOf(int area, NursePlacement[] team, Patient[] patients, ILookup<string, string> nursesOf)
    {
        var (byNurse, uncovered) = Caseloads.Share(
            _unit, [.. patients.Select(patient => new CaseloadPatient(patient.Class, Known(patient)))], team.Length);
        return new Team(
            [
                .. team.Select((posting, nurse) => new NursePost
                {
                    Nurse = posting.Nurse.Id,
                    Visits = Visits(byNurse[nurse]),
                    MovesTo = posting.Share == area ? null : _unit.Areas[posting.Share].Id,
                }),
            ],
            [.. _unit.Areas[area].Skills.Where(skill => !team.Any(posting => posting.Nurse.Has(skill)))],
            Visits(uncovered));

        int[] Known(Patient patient) =>
            [.. Enumerable.Range(0, team.Length).Where(nurse => nursesOf[patient.Stay.Visit].Contains(team[nurse].Nurse.Id))];

        string[] Visits(int[] indexes) => [.. indexes.Select(patient => patients[patient].Stay.Visit)];
    }

    private sealed record Team(NursePost[] Staff, string[] MissingSkills, string[] Uncovered);
}
