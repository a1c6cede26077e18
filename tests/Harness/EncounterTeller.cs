using static Hospital.Tests.Harness.TrueVisit;

namespace Hospital.Tests.Harness;

/// <summary>Tells a true visit as versions of an Encounter, each of which lists its places in one of the ways that senders do.</summary>
internal sealed class EncounterTeller(TrueVisit visit, Random random)
{
    public List<string> Tell()
    {
        var times = visit.Moves.Select(move => move.At).Union(visit.Classes.Select(given => given.At)).Order().ToList();
        var numbered = random.Pick<int>(times);
        var script = times.ConvertAll(at => Version(at, hasNumber: at == numbered || random.Chance(0.5)));
        if (visit.LeftAt is { } leftAt)
        {
            var period = $"{Clock(visit.ArrivedAt)}..{Clock(leftAt)}";
            script.Add($"finished {Clock(leftAt + random.Next(20))} enc-{visit.Id} {period} {random.Pick("", WholeRoute(leftAt))}");
        }

        return script.ConvertAll(EncounterScript.Version);
    }

    private string Version(int at, bool hasNumber)
    {
        var present = visit.Moves.FindLast(move => move.At <= at)!;
        var hasHadBed = visit.Moves.Exists(move => move.At <= at && move.To.InBed);
        var status = hasHadBed ? "in-progress" : random.Pick("arrived", "triaged");
        var places = random.Pick(
            $"at={present.To.Fhir}",
            $"at={present.To.Fhir},{Clock(present.At)}",
            $"at={present.To.Fhir},-,active at={OtherThan(present.To, random).Fhir},-,completed",
            WholeRoute(at));

        var assessed = visit.Classes.FindLast(given => given.At <= at)!;
        var needs = assessed.IsIsolated ? "needs=AIR" : "";
        var number = hasNumber ? $"vn={visit.Id}" : "";
        return $"{status} {Clock(at)} enc-{visit.Id} {Clock(visit.ArrivedAt)} esi={assessed.Label} {needs} {places} {number}";
    }

    private string WholeRoute(int at)
    {
        var moves = visit.Moves.FindAll(move => move.At <= at);
        var givesEnds = random.Chance(0.5);
        var entries = moves.Select(Entry).ToArray();
        random.Shuffle(entries);
        return string.Join(' ', entries);

        string Entry(TrueMove move, int index)
        {
            var end = givesEnds && index + 1 < moves.Count ? $"..{Clock(moves[index + 1].At)}" : "";
            return $"at={move.To.Fhir},{Clock(move.At)}{end}";
        }
    }
}
