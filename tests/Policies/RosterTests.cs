using Hospital.Policies.Rosters;
using Hospital.Policies.Staffing;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

public sealed class RosterTests
{
    [Fact]
    public void The_matching_is_as_cheap_as_the_best_permutation() => Seeded.Check(300, random =>
    {
        var size = random.Next(7);
        var costs = new long[size, size];
        for (var cell = 0; cell < size * size; cell++)
            costs[cell / size, cell % size] = random.Next(10);

        var rows = AssignmentSolver.Cheapest(costs);

        Assert.Equal(Enumerable.Range(0, size), rows.Order());
        Assert.Equal(Best(0, 0), rows.Select((row, column) => costs[row, column]).Sum());

        long Best(int column, int used) => column == size ? 0
            : Enumerable.Range(0, size).Where(row => (used >> row & 1) == 0)
                .Min(row => costs[row, column] + Best(column + 1, used | (1 << row)));
    });

    [Fact]
    public void Patients_go_to_nurses_as_brute_force_would_by_ratios_then_continuity_then_evenness() => Seeded.Check(600, random =>
    {
        var unit = Make.UnitOf(
            $"'classes': [{string.Join(',', ((double[])[1, 1.5, 2, 3, 4]).Select((ratio, c) => $"{{'id': '{c}', 'patientsPerNurse': {ratio}}}"))}]");
        var nurses = random.Next(4);
        var patients = Enumerable.Range(0, random.Next(8))
            .Select(_ => new CaseloadPatient(random.Next(5), nurses > 0 && random.Chance(0.5) ? [random.Next(nurses)] : [])).ToArray();

        var (byNurse, uncovered) = Caseloads.Assign(unit, patients, nurses);

        Assert.Equal(Enumerable.Range(0, patients.Length), byNurse.SelectMany(own => own).Concat(uncovered).Order());
        Assert.Equal(
            Everything(nurses + 1, patients.Length).Select(choice => Score([.. choice.Select(nurse => nurse - 1)])).Min(),
            Score([.. patients.Select((_, patient) => Array.FindIndex(byNurse, own => own.Contains(patient)))]));

        (bool OverRatio, long Uncovered, int Changed, long Spread) Score(int[] nurseOf)
        {
            var loads = Enumerable.Range(-1, nurses + 1)
                .Select(nurse => patients.Where((_, p) => nurseOf[p] == nurse).Sum(p => unit.Need.Parts[p.Class])).ToArray();
            return (
                loads[1..].Any(load => load > unit.Need.PartsPerNurse),
                loads[0],
                patients.Where((patient, p) => patient.PreviousNurses is [var before] && before != nurseOf[p]).Count(),
                loads[1..].Sum(load => load * load));
        }
    });

    [Fact]
    public void A_patient_who_needs_two_nurses_has_two_to_themselves()
    {
        var unit = Make.UnitOf("'classes': [{'id': '1', 'patientsPerNurse': 0.5}, {'id': '2', 'patientsPerNurse': 2}]");

        Assert.Equal([[0], [1, 2], [0]], Caseloads.Assign(unit, [new(0, [2]), new(1, [1]), new(1, [])], 3).ByNurse);
    }

    [Fact]
    public void Nurses_go_to_areas_as_brute_force_would_by_skills_then_fewest_moves() => Seeded.Check(600, random =>
    {
        string[] skills = ["trauma", "triage", "children"];
        var unit = Make.UnitOf(
            $"'areas': [{string.Join(',', Enumerable.Range(0, 3).Select(a => $"{{'id': 'a{a}', 'skills': [{string.Join(',', Some(0.4).Select(s => $"'{s}'"))}]}}"))}]");
        var counts = unit.Areas.Select(_ => random.Next(3)).ToArray();
        var roster = Enumerable.Range(0, counts.Sum()).Select(n => new Nurse($"n{n}", random.Next(-1, 3), [.. Some(0.35)])).ToArray();

        var postings = NursePlacer.Place(
            unit, new NurseSplit([.. counts.Select(count => new AreaShare(count, 0, count, false, 0))], null), [.. roster]);

        Assert.Equal(roster, postings.Select(posting => posting.Nurse));
        Assert.Equal(Everything(3, roster.Length).Min(Score), Score([.. postings.Select(posting => posting.StartArea)]));

        IEnumerable<string> Some(double chance) => skills.Where(_ => random.Chance(chance));

        (bool WrongCounts, int MissingSkills, int Moves) Score(int[] areaOf) => (
            counts.Where((count, area) => areaOf.Count(each => each == area) != count).Any(),
            unit.Areas
                .Select((area, a) => area.Skills.Count(skill => !roster.Where((_, n) => areaOf[n] == a).Any(nurse => nurse.HasSkill(skill))))
                .Sum(),
            roster.Where((nurse, n) => nurse.UsualArea >= 0 && nurse.UsualArea != areaOf[n]).Count());
    });

    private static IEnumerable<int[]> Everything(int choices, int length) =>
        length == 0
            ? [[]]
            : Everything(choices, length - 1).SelectMany(rest => Enumerable.Range(0, choices).Select(choice => (int[])[choice, .. rest]));
}
