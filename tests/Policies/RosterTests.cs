using Hospital.Policies.Rosters;
using Hospital.Policies.Sites;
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

        var rows = Matching.Cheapest(costs);

        Assert.Equal(Enumerable.Range(0, size), rows.Order());
        Assert.Equal(Best(0, 0), rows.Select((row, column) => costs[row, column]).Sum());

        long Best(int column, int used) => column == size ? 0
            : Enumerable.Range(0, size).Where(row => (used >> row & 1) == 0).Min(row => costs[row, column] + Best(column + 1, used | (1 << row)));
    });

    [Fact]
    public void Patients_are_uncovered_only_if_no_assignment_keeps_the_ratios() => Seeded.Check(1000, random =>
    {
        var need = NurseNeed.Of([new(1, 1), new(3, 2), new(2, 1), new(3, 1), new(4, 1)])!;
        var classes = Enumerable.Range(0, random.Next(8)).Select(_ => random.Next(5)).ToArray();
        var free = Enumerable.Repeat(need.PartsPerNurse, random.Next(4)).ToArray();

        var (byNurse, uncovered) = Caseloads.Share(need, classes, free.Length);

        Assert.Equal(Enumerable.Range(0, classes.Length), byNurse.SelectMany(patients => patients).Concat(uncovered).Order());
        Assert.All(byNurse, patients => Assert.True(patients.Sum(patient => need.Parts[classes[patient]]) <= need.PartsPerNurse));
        Assert.Equal(Possible(0), uncovered.Length == 0);

        bool Possible(int patient) => patient == classes.Length || Enumerable.Range(0, free.Length).Any(nurse =>
        {
            var fits = (free[nurse] -= need.Parts[classes[patient]]) >= 0 && Possible(patient + 1);
            free[nurse] += need.Parts[classes[patient]];
            return fits;
        });
    });
}
