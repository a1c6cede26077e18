namespace Hospital.Tests.Harness;

/// <summary>What really happened to one synthetic patient, in minutes from midnight.</summary>
/// <param name="Id">The number that the visit has in the end.</param>
/// <param name="Moves">The first is the arrival.</param>
/// <param name="Classes">The first is at the arrival.</param>
/// <param name="LeftAt">Null for a patient who is still there.</param>
internal sealed record TrueVisit(string Id, List<TrueMove> Moves, List<TrueClass> Classes, int? LeftAt)
{
    /// <summary>At least so long lies between two things that happen, so that there is time to get each wrong and put it right.</summary>
    public const int MinGapMinutes = 30;

    private static readonly TruePlace[] Places =
    [
        new("ed", InBed: false, Hl7: "ED^WAIT", Fhir: "lobby"),
        new("ed", InBed: true, Hl7: "ED^1^A", Fhir: "ed-1"),
        new("ed", InBed: true, Hl7: "ED^2^A", Fhir: "ed-2"),
        new("icu", InBed: true, Hl7: "ICU^4", Fhir: "icu-4"),
        new(Unit: null, InBed: true, Hl7: "WARD^9", Fhir: "ward-9"),
    ];

    public int ArrivedAt => Moves[0].At;

    public static string Clock(int minutes) => $"{minutes / 60:D2}:{minutes % 60:D2}";

    public static TruePlace OtherThan(TruePlace place, Random random) => random.Pick<TruePlace>([.. Places.Where(other => other != place)]);

    public static TrueVisit Draw(string id, Random random)
    {
        var at = 60 + random.Next(300);
        var visit = new TrueVisit(id, [new(at, Places[random.Next(2)])], [new(at, $"{random.Next(1, 4)}")], LeftAt: null);
        for (var changes = random.Next(7); changes > 0; changes--)
        {
            at += MinGapMinutes + random.Next(60);
            if (random.Chance(0.7))
                visit.Moves.Add(new TrueMove(at, OtherThan(visit.Moves[^1].To, random)));
            else
                visit.Classes.Add(new TrueClass(at, $"{random.Next(1, 4)}"));
        }

        return random.Chance(0.5) ? visit with { LeftAt = at + MinGapMinutes + random.Next(60) } : visit;
    }

    /// <summary>The stays, as <see cref="ToldFeed"/> writes them.</summary>
    public IEnumerable<string> Stays(Func<TruePlace, string> bedName)
    {
        var starts = Enumerable.Range(0, Moves.Count).Where(StartsStay).ToList();
        foreach (var (first, next) in starts.Zip(starts.Skip(1).Append(Moves.Count)))
        {
            var stay = Moves[first..next];
            if (stay[0].To.Unit is not { } unit)
                continue;

            var until = next < Moves.Count ? Moves[next].At : LeftAt;
            var isLastStay = Moves[next..].TrueForAll(move => move.To.Unit is null);
            var label = Classes.FindLast(given => isLastStay || given.At < until)!.Label;
            var bed = stay.Find(move => move.To.InBed) is { } toBed ? $"{Clock(toBed.At)}@{bedName(stay[^1].To)}".TrimEnd('@') : "-";
            yield return $"{Id} {unit} {label} {Clock(stay[0].At)} {bed} {(until is { } end ? Clock(end) : "-")}";
        }
    }

    private bool StartsStay(int move) => move == 0 || Moves[move].To.Unit != Moves[move - 1].To.Unit || !Moves[move].To.InBed;
}

internal sealed record TruePlace(string? Unit, bool InBed, string Hl7, string Fhir);

internal sealed record TrueMove(int At, TruePlace To);

/// <summary>An assessment of the patient.</summary>
internal sealed record TrueClass(int At, string Label)
{
    /// <summary>Tied to the class, so that it starts and ends as often as that changes.</summary>
    public bool IsIsolated => Label == "1";

    public string IsolationCode => IsIsolated ? "AIR" : "NONE";
}
