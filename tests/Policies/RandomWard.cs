using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

/// <summary>A random unit in a random state, often over its limits, with its own plain sums for checking the guardrails against.</summary>
internal sealed class RandomWard : IWaitingLines
{
    private const int Twelfths = 12;

    private readonly double[][] _waits;
    private readonly int[] _need;

    public RandomWard(Random random)
    {
        var ratios = Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Pick(0.5, 1, 1.5, 2, 3, 4)).ToArray();
        _need = [.. ratios.Select(ratio => (int)(Twelfths / ratio))];
        var areas = random.Next(1, 4);
        var home = ratios.Select(_ => random.Next(areas)).ToArray();
        var classList = ratios.Select((ratio, c) =>
            $"{{'id': '{c}', 'patientsPerNurse': {ratio}, 'protected': {(random.Chance(0.3) ? "true" : "false")}, 'maxWaitMinutes': "
                + $"{random.Pick("null", "60", "150")}}}");
        var areaList = Enumerable.Range(0, areas).Select(a => $"{{'id': 'a{a}', 'beds': {random.Next(9)}, 'minNurses': {random.Next(3)}, "
            + $"'classes': [{string.Join(',', Enumerable.Range(0, ratios.Length).Where(c => home[c] == a || random.Chance(0.3)))}]}}");
        Unit = Make.UnitOf(
            $"'beds': {random.Pick("null", "5", "12")}, 'classes': [{string.Join(',', classList)}], 'areas': "
            + $"[{string.Join(',', areaList)}]");

        Shares = [.. Unit.Areas.Select(_ => random.Next(6))];
        InBed = [.. Enumerable.Range(0, random.Next(9)).Select(_ => (random.Next(ratios.Length), random.Next(areas)))];
        _waits =
        [
            .. ratios.Select(_ => Enumerable.Range(0, random.Next(5)).Select(_ => 4 * random.NextDouble()).OrderDescending().ToArray()),
        ];
        Occupancy = new Occupancy(Unit);
        Occupancy.SetNurses(Shares.Sum(), Shares);
        Occupancy.SetWaiting(this);
        InBed.ForEach(patient => Occupancy.Add(patient.Class, patient.Area, 1));
    }

    public Unit Unit { get; }

    public int[] Shares { get; }

    public List<(int Class, int Area)> InBed { get; }

    public Occupancy Occupancy { get; }

    public int Count(int patientClass) => _waits[patientClass].Length;

    public double ArrivalHours(int patientClass, int place) => -_waits[patientClass][place];

    public double HoursOverdue(QueueEntry turn) => _waits[turn.Class][turn.Place] - (Unit.Classes[turn.Class].MaxWaitMinutes / 60) ?? 0;

    public int NursesNeeded(int area) => (InBed.Where(p => p.Area == area).Sum(p => _need[p.Class]) + Twelfths - 1) / Twelfths;

    /// <summary>Whether an area could take a patient if it were empty.</summary>
    public bool CouldTake(int patientClass, int area) =>
        Unit.Areas[area].Classes.Contains(patientClass) && Unit.Areas[area].Beds.Count > 0
            && _need[patientClass] <= Twelfths * Shares[area];

    public bool Fits(int patientClass, int area)
    {
        InBed.Add((patientClass, area));
        var fits = CouldTake(patientClass, area) && !(InBed.Count > Unit.Beds.Count)
            && InBed.Count(p => p.Area == area) <= Unit.Areas[area].Beds.Count
            && NursesNeeded(area) <= Shares[area] && Enumerable.Range(0, Shares.Length).Sum(NursesNeeded) <= Shares.Sum();
        InBed.RemoveAt(InBed.Count - 1);
        return fits;
    }
}
