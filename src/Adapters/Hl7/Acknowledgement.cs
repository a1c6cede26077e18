using System.Globalization;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>Writes the ACK that answers a message.</summary>
internal static class Acknowledgement
{
    // The first letter of the code in MSA-1.
    private const char ApplicationAck = 'A';
    private const char AcceptAck = 'C';

    private const int MaxCauseLength = 200;
    private const int MaxEchoedLength = 500;
    private const int TriggerLength = 3;

    // The most that MSH-10 holds in HL7 2.5.
    private const int ControlIdLength = 20;

    // Lends its delimiters and version to the answer to a message that has no usable header.
    private static readonly Hl7Message DefaultMessage = new("MSH|^~\\&|||||||||P|2.5.1\r");

    /// <summary>
    /// One answer at most. In enhanced mode it is the accept acknowledgement if that is wanted, and else the application's.
    /// </summary>
    /// <returns>Null if the sender asked for none.</returns>
    public static string? For(Hl7Message? message, AckCode code, string? cause, Instant now)
    {
        message ??= DefaultMessage;
        if (KindWanted(message.Header, code) is not { } kind)
            return null;

        var separator = message.Delimiters.Field;
        var controlId = Echo(message, field: 10);
        var text = PlainText(cause ?? "", message.Delimiters);
        var result = string.Join(separator, "MSA", $"{kind}{(char)code}", controlId, text).TrimEnd(separator);
        return $"{Header(message, now)}\r{result}\r";
    }

    private static char? KindWanted(Hl7Segment header, AckCode code)
    {
        var acceptCondition = header[15].ToUpperInvariant();
        var applicationCondition = header[16].ToUpperInvariant();
        var isOriginalMode = acceptCondition.Length == 0 && applicationCondition.Length == 0;
        if (isOriginalMode)
            return ApplicationAck;
        if (IsMet(acceptCondition, code))
            return AcceptAck;
        if (IsMet(applicationCondition, code))
            return ApplicationAck;

        return acceptCondition.Length == 0 ? AcceptAck : null;
    }

    // HL7 table 0155: always, on success, on error, or never.
    private static bool IsMet(string condition, AckCode code) => condition switch
    {
        "AL" => true,
        "SU" => code == AckCode.Accepted,
        "ER" => code != AckCode.Accepted,
        _ => false,
    };

    private static string Header(Hl7Message message, Instant now)
    {
        var component = message.Delimiters.Component;
        var trigger = string.Concat(message.Trigger.Take(TriggerLength).Where(char.IsAsciiLetterOrDigit));
        string[] fields =
        [
            $"MSH{message.Delimiters.Text}",
            Echo(message, field: 5), // The receiving application and facility become the sending ones,
            Echo(message, field: 6),
            Echo(message, field: 3), // and the other way round.
            Echo(message, field: 4),
            now.ToString("yyyyMMddHHmmss'+0000'", CultureInfo.InvariantCulture),
            "", // Security
            $"ACK{component}{trigger}{component}ACK",
            Guid.NewGuid().ToString("N")[..ControlIdLength],
            Echo(message, field: 11), // Processing id
            Echo(message, field: 12), // Version
        ];
        return string.Join(message.Delimiters.Field, fields);
    }

    private static string Echo(Hl7Message message, int field)
    {
        var value = message.Header.Raw(field);
        return value.Length <= MaxEchoedLength ? value.ToString() : "";
    }

    private static string PlainText(string cause, Hl7Delimiters delimiters)
    {
        var characters = cause.Take(MaxCauseLength)
            .Select(character => delimiters.Text.Contains(character) || char.IsControl(character) ? ' ' : character);
        return string.Concat(characters);
    }
}
