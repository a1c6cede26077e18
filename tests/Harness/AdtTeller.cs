using static Hospital.Tests.Harness.TrueVisit;

namespace Hospital.Tests.Harness;

/// <summary>Tells a true visit in HL7, with the delays, repeats, mistakes and changes of number of a real sender.</summary>
internal sealed class AdtTeller(TrueVisit visit, Random random)
{
    private readonly List<string> _script = [];
    private readonly bool _startsUnnumbered = random.Chance(0.3);
    private string _number = random.Chance(0.3) ? $"{visit.Id}-temporary" : visit.Id;
    private TruePlace _knownPlace = visit.Moves[0].To;

    /// <returns>The messages, in the order in which they were sent.</returns>
    public List<string> Tell()
    {
        var start = visit.ArrivedAt;
        var registration = $"PV1-44={Clock(start)} esi={visit.Classes[0].Label} iso={visit.Classes[0].IsolationCode}";
        Send(random.Pick("A04", "A01"), start + random.Next(5), registration, numbered: !_startsUnnumbered);
        Send("A08", start + 6, "");

        var changes = visit.Moves.Select(move => move.At).Concat(visit.Classes.Select(given => given.At));
        foreach (var at in changes.Where(at => at > start).Order())
        {
            if (visit.Moves.Find(move => move.At == at) is { } move)
                TellMove(move);
            else
                TellClass(visit.Classes.Find(given => given.At == at)!);

            MakeAndMendMistake(at + 15);
            if (random.Chance(0.3))
                Renumber(at + 25);
        }

        Renumber(Math.Max(visit.Moves[^1].At, visit.Classes[^1].At) + 26);
        if (visit.LeftAt is { } leftAt)
            TellDeparture(leftAt);

        return [.. _script.Select(AdtScript.Message)];
    }

    private static string Observations(TrueClass given) =>
        $"esi={given.Label}@{Clock(given.At)} iso={given.IsolationCode}@{Clock(given.At)}";

    private void TellMove(TrueMove move)
    {
        var delay = random.Pick(0, 0, 10);
        if (delay > 0)
            Send(random.Pick("A08", "A06"), move.At + 5, "", numbered: random.Chance(0.7));

        _knownPlace = move.To;
        Send("A02", move.At + delay, $"EVN-6={Clock(move.At)}", numbered: random.Chance(0.7));
    }

    private void TellClass(TrueClass given)
    {
        Send(random.Pick("A08", "ORU"), given.At + 2, Observations(given));

        if (random.Chance(0.5))
            Send("A08", given.At + 4, Observations(visit.Classes[0]));
    }

    private void MakeAndMendMistake(int at)
    {
        var truePlace = _knownPlace;
        var mistake = random.Next(6);
        if (mistake == 0)
        {
            _knownPlace = OtherThan(truePlace, random);
            Send("A02", at, "");
            Send("A08", at + 1, "");
            _knownPlace = truePlace;
            Send("A12", at + 2, random.Pick("", $"EVN-6={Clock(at)}"));
        }
        else if (mistake == 1)
        {
            Send("A03", at, $"PV1-45={Clock(at)}");
            Send("A13", at + 2, "");
            Send("A08", at + 3, random.Pick("", $"PV1-45={Clock(at)}"));
        }
        else if (mistake == 2)
        {
            Send("A01", at, $"PV1-2=I PV1-44={Clock(at)}");
            Send("A11", at + 2, $"EVN-6={Clock(at)}");
        }
    }

    private void Renumber(int at)
    {
        var former = _number;
        _number = visit.Id;
        if (former != _number)
            Send(random.Pick("A50", "A42", "A06"), at, $"MRG-5={former}");
    }

    private void TellDeparture(int leftAt)
    {
        var delay = random.Pick(0, 10);
        if (delay > 0)
            Send("A08", leftAt + 5, "");

        Send("A03", leftAt + delay, $"PV1-45={Clock(leftAt)}", numbered: random.Chance(0.7));
        if (random.Chance(0.5))
            Send(random.Pick("A08", "A04", "A02"), leftAt + 20, $"PV1-44={Clock(visit.ArrivedAt)} PV1-45={Clock(leftAt)}");
    }

    private void Send(string trigger, int at, string fields, bool numbered = true)
    {
        var patient = random.Pick($"P{visit.Id}", $"P{visit.Id}^^^GEN", $"N{visit.Id}^^^NAT~P{visit.Id}^^^GEN");
        var account = random.Pick("", $"PID-18=AC{visit.Id}");
        _script.Add($"{trigger} {Clock(at)} {(numbered ? _number : "-")} {_knownPlace.Hl7} PID-3={patient} {account} {fields}");
    }
}
