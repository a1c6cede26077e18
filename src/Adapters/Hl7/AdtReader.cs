using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads an ADT message into a pending message that holds only what the engine may know.</summary>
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

        var times = new MessageTimes(Hl7Time.Parse(message.Header[7], "MSH-7"), rules.Zone);
        var type = message.Header[9].ToUpperInvariant();
        var trigger = message.Trigger;
        if (type.Length == 0)
            throw new InvalidInputException("MSH-9, the message type, is empty.");
        if (type != "ADT" || !AdtTrigger.BearsOnBeds(trigger))
            return Ignore($"{type}^{trigger}");

        var header = ReadHeader(message, trigger, times);
        if (trigger == AdtTrigger.BedStatus)
            return ReadBedMessage(message["NPU"], header, rules);

        var visits = SplitByPatient(message).ConvertAll(segments => new AdtVisitReader(segments, trigger, times, rules.Map).Read());
        return new AdtMessage(header, visits, rules);
    }

    private static IgnoredMessage Ignore(string kind)
    {
        var isCode = kind.Length <= MaxKindLength && kind.All(character => char.IsAsciiLetterOrDigit(character) || character == '^');
        return new IgnoredMessage(isCode ? kind : FeedText.Unreadable);
    }

    /// <summary>Each of the three times stands in for one that is missing.</summary>
    private static AdtHeader ReadHeader(Hl7Message message, string trigger, MessageTimes times)
    {
        var eventSegment = message["EVN"];
        var recorded = times.Read(eventSegment[2], "EVN-2");
        var occurred = times.Read(eventSegment[6], "EVN-6");
        var sent = times.SentAt ?? recorded ?? occurred
            ?? throw new InvalidInputException("MSH-7, EVN-2 and EVN-6 are all empty, so the message has no time.");

        var id = MessageId(message, withSendingTime: recorded is null && occurred is null);
        return new AdtHeader(id, trigger, SentAt: sent, RecordedAt: recorded ?? sent, OccurredAt: occurred ?? recorded ?? sent);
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

    private static BedMessage ReadBedMessage(Hl7Segment bedStatus, AdtHeader header, FeedRules rules)
    {
        var place = AdtFields.ReadPlace(bedStatus, field: 1, "NPU-1");
        return new BedMessage(header, place, StatusCode: bedStatus[2], rules);
    }

    /// <summary>Each PID after the first starts another patient: a swap has two, and a merge may have several.</summary>
    private static List<List<Hl7Segment>> SplitByPatient(Hl7Message message)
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

        return patients;
    }
}
