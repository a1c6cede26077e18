using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Input;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>
/// Asks the planner for a shift's split, and makes a decision of it: with the waits that it expects, and any roster's names.
/// </summary>
internal sealed class NurseAssignmentDecider(UnitState state, ActivePolicy<IStaffingPolicy> policy, LatestForecast latestForecast)
{
    private const string ShortfallCode = "shortfall";

    private readonly Unit _unit = state.Unit;
    private readonly Lazy<ShiftForecast?> _forecast = new(() => ForecastFor(state.Unit, policy.Rule));

    /// <summary>Without a model, forecast arrivals would change neither a plan nor its expected waits.</summary>
    public bool HasModel => _forecast.Value is not null;

    /// <param name="shift">One with a number of nurses.</param>
    /// <param name="header">The decision's identity.</param>
    /// <param name="planInForce">Its nurses keep their patients if they stay on.</param>
    public NurseAssignment Decide(Shift shift, DecisionHeader header, NurseAssignment? planInForce)
    {
        var input = InputFor(shift, header.At);
        var split = ShiftPlanner.Plan(policy.Rule, input);
        var teams = shift.Roster?.Roster is { } roster ? new TeamBuilder(state, planInForce).Build(roster, split) : null;

        var areas = new AreaPlan[split.Areas.Length];
        var shortfall = 0;
        for (var area = 0; area < areas.Length; area++)
        {
            var team = teams?[area] ?? AreaTeam.Unnamed;
            areas[area] = WriteArea(input, split, area, team);
            shortfall += Math.Max(split.Areas[area].Shortfall, team.Shortfall);
        }

        var attribution = policy.Attribute(split.Fault);
        return new NurseAssignment
        {
            Id = header.Id,
            Site = header.Site,
            Unit = header.Unit,
            At = header.At,
            Sequence = header.Sequence,
            Cause = header.Cause,
            Shadow = header.Shadow,
            Challenger = header.Challenger,
            Stale = header.Stale,
            Policy = attribution.Policy,
            Fallback = attribution.Fallback,
            ShiftStart = shift.Start ?? header.At,
            Preview = shift.Start > header.At,
            Shortfall = shortfall,
            Forecast = DescribeForecast(input),
            Areas = areas,
        };
    }

    /// <summary>The policy's own model, which a trainer may have refitted; else the site file's, if it has one.</summary>
    private static ShiftForecast? ForecastFor(Unit unit, IStaffingPolicy rule)
    {
        if (rule is QueueModelPolicy modelled)
            return modelled.Forecast;

        return AreaQueueModels.Of(unit) is { } models ? new ShiftForecast(models) : null;
    }

    private static Reason? ReasonByGuardrail(AreaShare share, AreaTeam team)
    {
        if (share.Shortfall > 0)
            return new Reason(ShortfallCode, $"{MessageText.Count(share.Shortfall, "nurse")} short of safe staffing.");

        if (team.MissingSkills.Length > 0)
            return new Reason(ShortfallCode, $"Nobody here has the skill: {string.Join(", ", team.MissingSkills)}.");

        if (team.Uncovered.Length > 0)
            return new Reason(ShortfallCode, "The ratios fit in total, but not nurse by nurse.");

        if (share.Raised)
            return new Reason("minimum", $"Never fewer than {MessageText.Count(share.Nurses, "nurse")} here.{HandoverNote(share)}");

        return null;
    }

    private static string HandoverNote(AreaShare share)
    {
        var extra = share.Starting - share.Nurses;
        return extra switch
        {
            > 0 => $" {extra} more until patients leave.",
            < 0 => $" {-extra} will join later.",
            _ => "",
        };
    }

    /// <summary>A shift that has begun is planned for what is left of it.</summary>
    private StaffingInput InputFor(Shift shift, Instant now)
    {
        var from = Instant.Max(now, shift.Start ?? now);
        var hours = _unit.Shifts.NextStartAfter(from) is { } end ? (end - from).TotalHours : ShiftSchedule.UsualHours;
        return new StaffingInput(state.Occupancy, shift.Nurses!.Value, HourlyProfile.HourOfWeek(from, _unit.Shifts.Zone), hours)
        {
            Coming = HasModel ? latestForecast.For(now, from, from + Duration.FromHours(hours)) : null,
        };
    }

    private PlanForecast? DescribeForecast(in StaffingInput input)
    {
        if (input.Coming is not { } coming)
            return null;

        var usual = 0.0;
        foreach (var area in _forecast.Value!.Areas)
            usual += area.PatientsComing(input);

        return new PlanForecast
        {
            MadeAt = latestForecast.Entry!.MadeAt,
            Arrivals = (int)Math.Round(coming.During(input.StartHourOfWeek, input.Hours)),
            UsualArrivals = (int)Math.Round(usual),
        };
    }

    private AreaPlan WriteArea(in StaffingInput input, NurseSplit split, int area, AreaTeam team)
    {
        var share = split.Areas[area];
        return new AreaPlan
        {
            Area = _unit.Areas[area].Id,
            Nurses = share.Nurses,
            Change = share.Change,
            Starting = share.Starting,
            ExpectedWaitMinutes = ExpectedWaitMinutes(input, area, share.Nurses),
            UsualWaitMinutes = ExpectedWaitMinutes(input, area, share.Nurses - share.Change),
            Staff = team.Staff,
            MissingSkills = team.MissingSkills is [] ? null : team.MissingSkills,
            Uncovered = team.Uncovered is [] ? null : team.Uncovered,
            Reason = ReasonByGuardrail(share, team) ?? ReasonByPolicy(input, split, area),
        };
    }

    private Reason ReasonByPolicy(in StaffingInput input, NurseSplit split, int area) =>
        new("policy", ShiftPlanner.Explain(policy.Rule, input, split, area) + HandoverNote(split.Areas[area]));

    private int? ExpectedWaitMinutes(in StaffingInput input, int area, int nurses)
    {
        if (_forecast.Value is not { } forecast)
            return null;

        var minutes = NodaConstants.MinutesPerHour * forecast.MeanWaitHours(input, area, nurses);
        return (int)Math.Round(Math.Max(0, minutes));
    }
}
