using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads one HL7 v2 message into a pending message that holds only what the engine may know.</summary>
internal static class AdtReader
{
    private const int MaxPatients = 100;
    private const int IdHashBytes = 10;

    // Such as ORU^R01. Anything longer may be free text.
    private const int MaxKindLength = 8;

    public static ParsedMessage Read(string text, FeedRules rules)
    {
        Hl7Message? message = null;
        try
        {
            message = new Hl7Message(text);
            return ParsedMessage.Of(ReadPending(message, rules));
        }
        catch (InvalidInputException error)
        {
            return message is null ? new RejectedMessage(error.Message) : new RejectedMessage(error.Message, Hl7Redactor.Redact(message));
        }
    }

    private static IPendingMessage ReadPending(Hl7Message message, FeedRules rules)
    {
        if (message.Text.Length > Hl7Text.MaxMessageLength)
            throw new InvalidInputException($"the message is over the limit of {Hl7Text.MaxMessageLength >> 20} MB.");

        var type = message.Header[9].ToUpperInvariant();
        if (type.Length == 0)
            throw new InvalidInputException("MSH-9, the message type, is empty.");
        if (message.Header[11] is "T" or "t" && !rules.Map.TakesTrainingMessages)
            return new IgnoredMessage("training message (MSH-11 is T)");

        var trigger = message.Trigger;
        var kind = KindOf(message, type, trigger, rules);
        var isAboutBed = type == "ADT" && trigger == AdtTrigger.BedStatus;
        if (kind is null && !isAboutBed)
            return Ignore($"{type}^{trigger}");

        var notes = new MessageNotes();
        var times = new MessageTimes(message, rules.Zone, notes);
        var context = new MessageContext(MessageId(message, withSendingTime: !times.HasEventTime), trigger, times, rules, notes);
        return kind is { } visitKind ? ReadVisits(message, visitKind, context) : BedMessage.Read(message["NPU"], context);
    }

    /// <summary>Null for a message that says nothing of a visit.</summary>
    private static StatementKind? KindOf(Hl7Message message, string type, string trigger, FeedRules rules)
    {
        if (type == "ADT")
            return AdtTrigger.KindOf(trigger);

        return type == "ORU" && message.Segments.Any(IsRead) ? StatementKind.Result : null;

        bool IsRead(Hl7Segment segment) => AcuityReader.IsAcuity(segment, rules.Map) || AdtNeedsReader.IsNeed(segment, rules.Map);
    }

    private static AdtMessage ReadVisits(Hl7Message message, StatementKind kind, MessageContext context)
    {
        var visits = new List<AdtVisit>();
        foreach (var (index, segments) in SplitByPatient(message).Index())
        {
            // Each patient's statement needs an id of its own.
            var id = index == 0 ? context.Id : $"{context.Id}+{index}";
            if (new AdtVisitReader(segments, context).Read(id, kind) is { } visit)
                visits.Add(visit);
        }

        return new AdtMessage(visits, context.Notes);
    }

    private static IgnoredMessage Ignore(string kind)
    {
        var isCode = kind.Length <= MaxKindLength && kind.All(character => char.IsAsciiLetterOrDigit(character) || character == '^');
        return new IgnoredMessage(isCode ? kind : FeedText.Unreadable);
    }

    /// <summary>A resend has the same id even if it is stamped anew, and a reused MSH-10 does not.</summary>
    private static string MessageId(Hl7Message message, bool withSendingTime)
    {
        var header = message.Header;
        var sendingTime = withSendingTime ? header[7] : "";
        var senderTypeAndControlId = $"{header.Raw(3)}|{header.Raw(4)}|{header.Raw(9)}|{header.Raw(10)}|{sendingTime}";
        var body = message.Text.AsSpan(header.Text.Length);

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(senderTypeAndControlId.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(body));
        return "hl7-" + Convert.ToHexStringLower(hash.GetHashAndReset(), 0, IdHashBytes);
    }

    /// <summary>Each PID after the first starts another patient: a swap has two, and a merge may have several.</summary>
    private static List<PatientSegments> SplitByPatient(Hl7Message message)
    {
        List<List<Hl7Segment>> patients = [[]];
        var pidCount = 0;
        foreach (var segment in message.Segments)
        {
            if (segment.Is("PID"))
                pidCount++;
            if (pidCount > MaxPatients)
                throw new InvalidInputException($"the message has over {MaxPatients} patients.");
            if (pidCount > patients.Count)
                patients.Add([]);

            patients[^1].Add(segment);
        }

        return patients.ConvertAll(segments => new PatientSegments(segments));
    }
}
