using System.Collections.Immutable;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Input;
using Hospital.Policies.Rosters;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.DecisionEngine.Decisions;

/// <summary>Writes one shift's plan: the guarded split, then names and patients where there is a roster.</summary>
internal sealed class ShiftPlanner(Floor floor, ActivePolicy<IStaffingPolicy> policy)
{
    private readonly Unit _unit = floor.Unit;

    public NurseAssignment Plan(Shift shift, DecisionStamp stamp)
    {
        floor.Refresh(stamp.At);
        var from = Instant.Max(stamp.At, shift.Start ?? stamp.At);
        var hours = (_unit.Shifts.NextAfter(from) - from)?.TotalHours ?? ShiftSchedule.UsualHours;
        var outlook = new ShiftOutlook(floor.Occupancy, shift.Nurses!.Value, HourlyProfile.HourOfWeek(from, _unit.Shifts.Zone), hours);
        var split = StaffingGuard.Split(outlook, policy.Rule);
        var postings = shift.Roster?.Roster is { } roster
            ? Posting.Fill(_unit, split, [.. roster.Select(nurse => new Nurse(nurse.Id, _unit.FindArea(nurse.Area), [.. nurse.Skills ?? []]))])
            : (ImmutableArray<Posting>?)null;

        var patients = floor.InBed().ToLookup(placed => placed.Area, placed => placed.Patient);
        var areas = new AreaPlan[split.Areas.Length];
        var shortfall = 0;
        foreach (var (area, share) in split.Areas.Index())
        {
            var team = postings is { } all ? Team(area, [.. all.Where(posting => posting.Start == area)], [.. patients[area]]) : new Staffed([], [], []);
            shortfall += Math.Max(Math.Max(share.Shortfall, team.MissingSkills.Length), Math.Min(1, team.Uncovered.Length));
            areas[area] = new AreaPlan
            {
                Area = _unit.Areas[area].Id,
                Nurses = share.Nurses,
                Change = share.Change,
                Starting = share.Starting,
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
            Policy = revision,
            Fallback = fallback,
            ShiftStart = shift.Start ?? stamp.At,
            Preview = shift.Start > stamp.At,
            Shortfall = shortfall,
            Areas = areas,
        };
    }

    private static Reason? ByGuardrail(AreaShare share, Staffed team) =>
        share.Shortfall > 0 ? new Reason("shortfall", $"{Wording.Count(share.Shortfall, "nurse")} short of safe staffing.")
        : team.MissingSkills is not [] ? new Reason("shortfall", $"Nobody here has the skill: {string.Join(", ", team.MissingSkills)}.")
        : team.Uncovered is not [] ? new Reason("shortfall", "The ratios fit in total, but not nurse by nurse.")
        : share.Raised ? new Reason("minimum", $"Never fewer than {Wording.Count(share.Nurses, "nurse")} here.{Handover(share)}")
        : null;

    private static string Handover(AreaShare share) => (share.Starting - share.Nurses) switch
    {
        > 0 and var extra => $" {extra} more until patients leave.",
        < 0 and var owed => $" {-owed} will join later.",
        _ => "",
    };

    private Staffed Team(int area, Posting[] team, Patient[] patients)
    {
        var (byNurse, uncovered) = Caseloads.Share(_unit.Need, [.. patients.Select(patient => patient.Class)], team.Length);
        return new Staffed(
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

        string[] Visits(int[] indexes) => [.. indexes.Select(patient => patients[patient].Stay.Visit)];
    }

    private sealed record Staffed(NursePost[] Staff, string[] MissingSkills, string[] Uncovered);
}
