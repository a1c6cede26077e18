using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>A visit's id, or an identifier that stands in for one and so must not be kept.</summary>
internal readonly record struct VisitKey(string Value, bool Identifying)
{
    public string Resolve(IFeedContext context) => Identifying ? context.Pseudonym(Value) : Value;
}

/// <summary>What one PV1 says, with the segments around it.</summary>
internal sealed record AdtVisit(
    VisitKey Key, (string Unit, string Room, string Bed) Place, string PatientClass, Instant? ArrivedAt, Instant? LeftAt)
{
    public VisitKey? MergedFrom { get; init; }

    /// <summary>What it went by, if its earlier messages had no visit number.</summary>
    public VisitKey? Unnumbered { get; init; }

    public (string Code, string Wording, Instant? At) Acuity { get; init; }

    public string Outcome { get; init; } = "";
}

/// <summary>Reads an ADT message into a draft that holds only what the engine may know.</summary>
internal sealed class AdtReader(Hl7Message message, FeedRules rules)
{
    private static readonly string[] AboutVisits =
    [
        "A01", "A02", "A03", "A04", "A06", "A07", "A08", "A11", "A12", "A13", "A17", "A40", "A41", "A42", "A47", "A50",
    ];

    private readonly Hl7Time? _sent = Hl7Time.Parse(message.Header[7], "MSH-7");

    public static ParsedMessage Read(string text, FeedRules rules)
    {
        Hl7Message? message = null;
        try
        {
            message = new Hl7Message(text);
            return text.Length <= Hl7Text.MostCharacters
                ? ParsedMessage.Of(new AdtReader(message, rules).Draft())
                : throw new InvalidInputException($"the message is over the limit of {Hl7Text.MostCharacters >> 20} MB.");
        }
        catch (InvalidInputException error)
        {
            return message is null ? new RejectedMessage(error.Message) : new RejectedMessage(error.Message, Hl7Redactor.Of(message));
        }
    }

    /// <summary>Old senders leave it out of MSH-9, and give it in EVN-1.</summary>
    public static string Trigger(Hl7Message message) =>
        (message.Header[9, 2] is { Length: > 0 } given ? given : message["EVN"][1]).ToUpperInvariant();

    private static string Fit(string value, string field) =>
        FeedRules.IsFit(value)
            ? value
            : throw new InvalidInputException($"{field} is over {JsonCursor.LongestText / 2} characters, or holds a control character.");

    private static (string, string, string) Place(Hl7Message.Segment segment, int field, string name) =>
        (Fit(segment[field], name), Fit(segment[field, 2], name), Fit(segment[field, 3], name));

    private static VisitKey? Key(string visit, string account, string patient) =>
        visit.Length > 0 ? new VisitKey(Fit(visit, "the visit number"), false)
        : account.Length > 0 ? new VisitKey($"account {account}", true)
        : patient.Length > 0 ? new VisitKey($"patient {patient}", true)
        : null;

    private IPendingMessage Draft()
    {
        var (type, trigger) = (message.Header[9].ToUpperInvariant(), Trigger(message));
        if (type.Length == 0)
            throw new InvalidInputException("MSH-9, the message type, is empty.");
        if (type != "ADT" || (trigger != "A20" && !AboutVisits.Contains(trigger)))
            return new IgnoredMessage(
                $"{type}^{trigger}" is { Length: <= 8 } kind && kind.All(c => char.IsAsciiLetterOrDigit(c) || c == '^')
                    ? kind
                    : "unreadable");

        var events = message["EVN"];
        var (recorded, occurred) = (Time(events[2], "EVN-2"), Time(events[6], "EVN-6"));
        var sent = _sent?.At(null, rules.Zone) ?? recorded ?? occurred
            ?? throw new InvalidInputException("MSH-7, EVN-2 and EVN-6 are all empty, so the message has no time.");
        var header = new AdtHeader(
            Id(withSendingTime: (recorded ?? occurred) is null), trigger, sent, recorded ?? sent, occurred ?? recorded ?? sent);
        return trigger == "A20"
            ? new BedMessage(header, Place(message["NPU"], 1, "NPU-1"), message["NPU"][2], rules)
            : new AdtMessage(header, Visits(trigger), rules);
    }

    /// <summary>A resend has the same id even if it is stamped anew, and a reused MSH-10 does not.</summary>
    private string Id(bool withSendingTime)
    {
        var header = message.Header;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(
            MemoryMarshal.AsBytes(
                $"{header.Raw(3)}|{header.Raw(4)}|{header.Raw(9)}|{header.Raw(10)}|{(withSendingTime ? header[7] : "")}".AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(message.Text.AsSpan(header.Text.Length)));
        return "hl7-" + Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 10);
    }

    /// <summary>A date alone is passed over for the next best time, unless it is of an earlier day.</summary>
    private Instant? Time(string text, string field) =>
        Hl7Time.Parse(text, field) is { } time && !(time.DateOnly && time.Local.Date >= _sent?.Local.Date)
            ? time.At(_sent?.Offset, rules.Zone)
            : null;

    /// <summary>Each PID starts a patient: a swap has two, and a merge may have several.</summary>
    private List<AdtVisit> Visits(string trigger)
    {
        var starts = Enumerable.Range(0, message.Segments.Count).Where(index => message.Segments[index].Is("PID"))
            .Skip(1).Prepend(0).ToList();
        return starts.Count > 100
            ? throw new InvalidInputException("the message has over 100 patients.")
            : [.. starts.Select((start, index) =>
                Visit([.. message.Segments.Take(start..(index + 1 < starts.Count ? starts[index + 1] : ^0))], trigger))];
    }

    private AdtVisit Visit(List<Hl7Message.Segment> segments, string trigger)
    {
        var (patient, visit, merge) = (First("PID"), First("PV1"), First("MRG"));
        var key = Key(visit[19], patient[18], patient[3])
            ?? throw new InvalidInputException("PV1-19, PID-18 and PID-3 are all empty, so there is no telling whose visit this is.");
        if (!visit.Exists && !AdtMessage.IsMerge(trigger))
            throw new InvalidInputException("there is no PV1 segment.");

        // A merge of patients or of accounts bears only on a visit that goes by one.
        var merged = trigger switch
        {
            "A42" or "A50" => Key(merge[5], "", "") ?? throw new InvalidInputException("MRG-5, the prior visit number, is empty."),
            "A41" => Key("", merge[3], ""),
            "A40" or "A47" => Key("", "", merge[1]),
            _ => null,
        };
        key = trigger switch { "A41" => Key("", patient[18], ""), "A40" or "A47" => Key("", "", patient[3]), _ => null } ?? key;
        var observed =
            segments.FindLast(segment => segment.Is("OBX") && segment[3] == rules.Map.AcuityCode && segment[11] is not ("D" or "W" or "X"));
        return new AdtVisit(key, Place(visit, 3, "PV1-3"), Fit(visit[2], "PV1-2"), Time(visit[44], "PV1-44"), Time(visit[45], "PV1-45"))
        {
            MergedFrom = merged,
            Unnumbered = key.Identifying ? null : Key("", patient[18], patient[3]),
            Outcome = visit[36],
            Acuity = rules.Map.AcuityField is var (name, field, component)
                ? (First(name)[field, component], "", null)
                : (observed[5], observed[5, 2], Time(observed[14], "OBX-14")),
        };

        Hl7Message.Segment First(string name) => segments.Find(segment => segment.Is(name));
    }
}
