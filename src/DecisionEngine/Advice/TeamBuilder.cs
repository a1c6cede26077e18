using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Rosters;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.DecisionEngine.Advice;

/// <summary>The named nurses who start a shift in one area.</summary>
/// <param name="Staff">Each with their patients.</param>
/// <param name="MissingSkills">Those that the area needs and none of them has.</param>
/// <param name="Uncovered">The visits that none of them can take within the ratios.</param>
internal sealed record AreaTeam(NursePost[] Staff, string[] MissingSkills, string[] Uncovered)
{
    /// <summary>For a shift whose nurses are only counted.</summary>
    public static readonly AreaTeam Unnamed = new(Staff: [], MissingSkills: [], Uncovered: []);

    /// <summary>A nurse for each missing skill, and at least one if anybody is uncovered.</summary>
    public int Shortfall => Math.Max(MissingSkills.Length, Math.Min(1, Uncovered.Length));
}

/// <summary>
/// Puts a roster's names to a split, and gives each nurse their patients. Nurses who stay on keep the ones that they have.
/// </summary>
internal sealed class TeamBuilder(UnitState state, NurseAssignment? planInForce)
{
    private readonly Unit _unit = state.Unit;
    private readonly ILookup<int, Patient> _patientsByArea = state.InBed().ToLookup(patient => patient.Area);
    private readonly ILookup<string, string> _nursesByVisit = NursesByVisit(planInForce);

    /// <returns>By area.</returns>
    public AreaTeam[] Build(IReadOnlyList<RosterEntry> roster, NurseSplit split)
    {
        var currentAreas = AreasOfCurrentPatients();
        var nurses = roster.Select(entry => ToNurse(entry, currentAreas));
        var placements = NursePlacer.Place(_unit, split, [.. nurses]);

        var teams = new AreaTeam[_unit.Areas.Length];
        for (var area = 0; area < teams.Length; area++)
            teams[area] = BuildTeam(area, [.. placements.Where(placement => placement.StartArea == area)]);

        return teams;
    }

    private static ILookup<string, string> NursesByVisit(NurseAssignment? plan)
    {
        var posts = plan?.Areas.SelectMany(area => area.Staff) ?? [];
        var pairs = posts.SelectMany(post => post.Visits, (post, visit) => (Visit: visit, post.Nurse));
        return pairs.ToLookup(pair => pair.Visit, pair => pair.Nurse);
    }

    private static string[] VisitsAt(int[] indexes, Patient[] patients) => Array.ConvertAll(indexes, index => patients[index].Stay.Visit);

    /// <summary>By nurse, the area in which they have patients under the plan in force.</summary>
    private Dictionary<string, int> AreasOfCurrentPatients()
    {
        var areas = new Dictionary<string, int>();
        foreach (var patient in _patientsByArea.SelectMany(patients => patients))
        {
            foreach (var nurse in _nursesByVisit[patient.Stay.Visit])
                areas.TryAdd(nurse, patient.Area);
        }

        return areas;
    }

    private Nurse ToNurse(RosterEntry entry, Dictionary<string, int> currentAreas) =>
        new(entry.Id, _unit.FindArea(entry.Area), [.. entry.Skills ?? []], currentAreas.GetValueOrDefault(entry.Id, Area.None));

    private AreaTeam BuildTeam(int area, NursePlacement[] team)
    {
        Patient[] patients = [.. _patientsByArea[area]];
        var toShare = patients.Select(patient => new CaseloadPatient(patient.Class, NursesWhoKnow(patient, team)));
        var (caseloads, uncovered) = Caseloads.Assign(_unit, [.. toShare], team.Length);

        var staff = team.Select((placement, index) => new NursePost
        {
            Nurse = placement.Nurse.Id,
            Visits = VisitsAt(caseloads[index], patients),
            MovesTo = placement.ShareArea == area ? null : _unit.Areas[placement.ShareArea].Id,
        });
        var missingSkills = _unit.Areas[area].Skills.Where(skill => !AnyHas(skill));
        return new AreaTeam([.. staff], [.. missingSkills], VisitsAt(uncovered, patients));

        bool AnyHas(string skill) => team.Any(placement => placement.Nurse.HasSkill(skill));
    }

    /// <returns>Their places in the team.</returns>
    private int[] NursesWhoKnow(Patient patient, NursePlacement[] team)
    {
        var current = _nursesByVisit[patient.Stay.Visit];
        return [.. Enumerable.Range(0, team.Length).Where(index => current.Contains(team[index].Nurse.Id))];
    }
}
