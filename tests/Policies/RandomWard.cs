using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

/// <summary>A small random ward with rooms at hour 0. It judges beds by the site file's words, and not by the planner's rules.</summary>
internal sealed class RandomWard : IUnitState
{
    private readonly List<Person>[] _lines;

    /// <param name="random">Its source.</param>
    /// <param name="onlyBedsMatter">One class, which all areas take, and no limit on nurses.</param>
    public RandomWard(Random random, bool onlyBedsMatter)
    {
        Unit = DrawUnit(random, onlyBedsMatter);
        Occupancy = new Occupancy(Unit);
        Rooms = new RoomOccupancy(BedLayout.Of(Unit)!);
        var shares = Unit.Areas.Select(_ => random.Next(1, 6)).ToArray();
        if (!onlyBedsMatter)
            Occupancy.SetNurses(shares.Sum(), shares);

        var occupiedShare = random.Pick(0, 0.2, 0.5);
        foreach (var bed in Unit.NamedBeds)
        {
            if (random.Chance(occupiedShare))
                Occupy(bed, DrawPerson(random), random.Next(Unit.Classes.Length));
            else if (random.Chance(0.08))
                Close(bed);
        }

        var longest = onlyBedsMatter ? 8 : 5;
        _lines = [.. Unit.Classes.Select(_ => Enumerable.Range(0, random.Next(longest)).Select(_ => DrawPerson(random)).ToList())];
        foreach (var (patientClass, line) in _lines.Index())
            Occupancy.SetWaiting(patientClass, line.Count, ArrivalHours(patientClass, 0));
    }

    public Unit Unit { get; }

    public Occupancy Occupancy { get; }

    public RoomOccupancy Rooms { get; }

    public Dictionary<Bed, Person> Taken { get; } = [];

    public HashSet<Bed> Closed { get; } = [];

    public Dictionary<(int Class, int Patient), Bed> Advised { get; } = [];

    public IReadOnlyList<Person> Line(int patientClass) => _lines[patientClass];

    public Person PersonOf(QueueEntry entry) => _lines[entry.Class][entry.Patient];

    public bool Fits(Person person, Bed bed, Dictionary<Bed, Person> taken)
    {
        var roommates = taken.Where(other => bed.Room is not null && other.Key.Room == bed.Room).Select(other => other.Value);
        var isFree = !taken.ContainsKey(bed) && !Closed.Contains(bed);
        var isEquipped = person.Needs.All(need => need == "alone" || bed.Has.Contains(need));
        return isFree && isEquipped && roommates.All(mate => MayShare(person, mate));
    }

    /// <summary>Tries every arrangement.</summary>
    public bool CanPlace(List<Person> people, Dictionary<Bed, Person> taken) =>
        people.Count == 0
        || Unit.NamedBeds.Any(bed => Fits(people[0], bed, taken) && CanPlace(people[1..], new(taken) { [bed] = people[0] }));

    public int FirstInLine(int patientClass) => 0;

    public int NextInLine(int patientClass, int patient) => patient + 1 < _lines[patientClass].Count ? patient + 1 : IUnitState.Nobody;

    public double ArrivalHours(int patientClass, int patient) => (0.5 * patient) + (0.1 * patientClass) - 3;

    public ImmutableArray<Bed> FreeNamedBedsIn(int area) => [.. Unit.NamedBedsIn(area).Except(Taken.Keys).Except(Closed)];

    public BedNeeds NeedsOf(int patientClass, int patient) => NeedsOf(_lines[patientClass][patient]);

    public int AdvisedBedOf(int patientClass, int patient) => Rooms.Layout.Find(Advised.GetValueOrDefault((patientClass, patient))?.Name);

    private static Person DrawPerson(Random random)
    {
        string[] needs = ["alone", "telemetry", "hoist"];
        return new Person([.. needs.Where(_ => random.Chance(0.2))], random.Pick("F", "F", "F", "M", "M", "M", "X", null));
    }

    private static Unit DrawUnit(Random random, bool onlyBedsMatter)
    {
        var rooms = 0;
        var classCount = onlyBedsMatter ? 1 : random.Next(1, 4);
        var areaCount = random.Next(1, 3);
        var classes = string.Join(',', Enumerable.Range(0, classCount).Select(DrawClass));
        var areas = string.Join(',', Enumerable.Range(0, areaCount).Select(DrawArea));
        var cohorts = random.Pick("['F', 'M']", "['F', 'M', 'X']", "null");
        return Make.UnitOf($"'cohorts': {cohorts}, 'classes': [{classes}], 'areas': [{areas}]");

        string DrawClass(int index) => onlyBedsMatter
            ? "{'id': '0'}"
            : $"{{'id': '{index}', 'patientsPerNurse': {random.Pick(1, 2, 4)}, 'protected': {(random.Chance(0.2) ? "true" : "false")}, "
                + $"'maxWaitMinutes': {random.Pick("null", "null", "150")}}}";

        string DrawArea(int area)
        {
            var isCounted = area > 0 && !onlyBedsMatter && random.Chance(0.2);
            var beds = isCounted ? "2" : $"[{string.Join(',', Enumerable.Range(0, 4 / areaCount).SelectMany(_ => DrawRoom()))}]";
            var ownChance = onlyBedsMatter ? 1 : 0.4;
            var own = Enumerable.Range(0, classCount).Where(index => index % areaCount == area || random.Chance(ownChance)).ToList();
            var overflow = Enumerable.Range(0, classCount).Except(own).Where(_ => random.Chance(0.6));
            return $"{{'id': 'a{area}', 'beds': {beds}, 'classes': [{string.Join(',', own)}], 'overflow': [{string.Join(',', overflow)}], "
                + $"'holdUpTo': {random.Next(3)}}}";
        }

        List<string> DrawRoom()
        {
            var room = rooms++;
            var has = () => random.Pick("", "", "", "'telemetry'", "'telemetry'", "'hoist'", "'hoist', 'telemetry'");
            var ofAll = random.Chance(0.6) ? has() : null;
            var beds = Enumerable.Range(0, random.Pick(1, 2, 2, 3));
            return [.. beds.Select(bed => $"{{'id': '{room}-{bed}', 'room': '{room}', 'has': [{ofAll ?? has()}]}}")];
        }
    }

    private bool MayShare(Person one, Person other)
    {
        var areOfOneCohort = Unit.Cohorts.IsEmpty || (one.Cohort == other.Cohort && Unit.Cohorts.Contains(one.Cohort ?? ""));
        return areOfOneCohort && !one.Needs.Concat(other.Needs).Contains("alone");
    }

    private BedNeeds NeedsOf(Person person) => Rooms.Layout.NeedsOf(person.Needs, person.Cohort);

    private void Occupy(Bed bed, Person person, int patientClass)
    {
        Taken[bed] = person;
        Rooms.Put(Rooms.Layout.Find(bed.Name), NeedsOf(person));
        Occupancy.Add(patientClass, Unit.BedAreas[bed.Name], +1);
    }

    private void Close(Bed bed)
    {
        Closed.Add(bed);
        Rooms.SetClosed(Rooms.Layout.Find(bed.Name), isClosed: true);
        Occupancy.AddBeds(Unit.BedAreas[bed.Name], -1);
    }

    public sealed record Person(string[] Needs, string? Cohort);
}
