using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

/// <summary>A random unit in a random state at hour 0, often over its limits.</summary>
internal sealed class RandomUnit : IUnitState
{
    private readonly double[][] _waitedHours;

    public RandomUnit(Random random)
    {
        PatientsPerNurse = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Pick(0.5, 1, 1.5, 2, 3, 4))];
        Unit = DrawUnit(random, PatientsPerNurse);
        Shares = [.. Unit.Areas.Select(_ => random.Next(6))];
        InBed = [.. Enumerable.Range(0, random.Next(9)).Select(_ => (random.Next(Unit.Classes.Length), random.Next(Unit.Areas.Length)))];
        _waitedHours = [.. Unit.Classes.Select(_ => DrawWaits(random))];

        Occupancy = new Occupancy(Unit);
        Occupancy.SetNurses(Shares.Sum(), Shares);
        foreach (var (patientClass, waits) in _waitedHours.Index())
            Occupancy.SetWaiting(patientClass, waits.Length, -waits.FirstOrDefault());

        foreach (var (patientClass, area) in InBed)
            Occupancy.Add(patientClass, area, 1);
    }

    public Unit Unit { get; }

    public double[] PatientsPerNurse { get; }

    public int[] Shares { get; }

    public IReadOnlyList<(int Class, int Area)> InBed { get; }

    public Occupancy Occupancy { get; }

    public int WaitingCount(int patientClass) => _waitedHours[patientClass].Length;

    public double HoursOverdue(int patientClass, int patient) =>
        _waitedHours[patientClass][patient] - ((Unit.Classes[patientClass].MaxWaitMinutes / 60) ?? double.PositiveInfinity);

    public int FirstInLine(int patientClass) => 0;

    public int NextInLine(int patientClass, int patient) => patient + 1 < WaitingCount(patientClass) ? patient + 1 : IUnitState.Nobody;

    public double ArrivalHours(int patientClass, int patient) => -_waitedHours[patientClass][patient];

    /// <summary>An area's patients lie in its first beds.</summary>
    public ImmutableArray<Bed> FreeNamedBedsIn(int area) =>
        [.. Unit.Areas[area].Beds.Named.Skip(InBed.Count(patient => patient.Area == area))];

    private static double[] DrawWaits(Random random) =>
        [.. Enumerable.Range(0, random.Next(5)).Select(_ => 4 * random.NextDouble()).OrderDescending()];

    private static Unit DrawUnit(Random random, double[] patientsPerNurse)
    {
        var areaCount = random.Next(1, 4);
        var overflowChance = random.Pick(0, 0.5, 1);
        var homeAreas = patientsPerNurse.Select(_ => random.Next(areaCount)).ToArray();
        var classes = string.Join(',', patientsPerNurse.Select(DrawClass));
        var areas = string.Join(',', Enumerable.Range(0, areaCount).Select(DrawArea));
        return Make.UnitOf($"'beds': {random.Pick("null", "5", "8", "12")}, 'classes': [{classes}], 'areas': [{areas}]");

        string DrawClass(double ratio, int index) =>
            $"{{'id': '{index}', 'patientsPerNurse': {ratio}, 'protected': {(random.Chance(0.3) ? "true" : "false")}, "
            + $"'maxWaitMinutes': {random.Pick("null", "60", "150")}}}";

        string DrawArea(int area)
        {
            var count = random.Next(9);
            var names = string.Join(',', Enumerable.Range(0, count).Select(bed => $"'{area}-{bed}'"));
            var beds = random.Chance(0.5) ? $"{count}" : $"[{names}]";
            var taken = Enumerable.Range(0, homeAreas.Length).Where(index => homeAreas[index] == area || random.Chance(0.3)).ToList();
            var overflow = Enumerable.Range(0, homeAreas.Length).Except(taken).Where(_ => random.Chance(overflowChance));
            return $"{{'id': 'a{area}', 'beds': {beds}, 'minNurses': {random.Next(3)}, 'classes': [{string.Join(',', taken)}], "
                + $"'overflow': [{string.Join(',', overflow)}], 'holdUpTo': {Math.Min(count, random.Pick(0, 1, 3, 5))}}}";
        }
    }
}
