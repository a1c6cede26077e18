using System.Globalization;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>What became of a message, as the last letter of its acknowledgement's code.</summary>
internal enum AckCode
{
    Accepted = 'A',

    /// <summary>Its content is bad, so sending it again will not help.</summary>
    Error = 'E',

    /// <summary>It is not supported, or the fault is ours.</summary>
    Refused = 'R',
}

internal static class Acknowledgement
{
    private static readonly Hl7Message Unknown = new("MSH|^~\\&|||||||||P|2.5.1\r");

    /// <summary>
    /// One answer at most. In enhanced mode it is the accept acknowledgement if that is wanted, and else the application's.
    /// </summary>
    /// <returns>Null if the sender asked for none.</returns>
    public static string? For(Hl7Message? message, AckCode verdict, string? cause, Instant now)
    {
        message ??= Unknown;
        var header = message.Header;
        var (accept, application) = (header[15].ToUpperInvariant(), header[16].ToUpperInvariant());
        var mode = accept + application == "" ? "A" : Wanted(accept) ? "C" : Wanted(application) ? "A" : accept == "" ? "C" : null;
        if (mode is null)
            return null;

        var (bar, caret) = (message.Delimiters[0], message.Delimiters[1]);
        var plain = string.Concat((cause ?? "").Take(200).Select(c => message.Delimiters.Contains(c) || char.IsControl(c) ? ' ' : c));
        string[] fields =
        [
            $"MSH{message.Delimiters}", Echo(5), Echo(6), Echo(3), Echo(4),
            now.ToString("yyyyMMddHHmmss'+0000'", CultureInfo.InvariantCulture), "",
            $"ACK{caret}{string.Concat(AdtReader.Trigger(message).Take(3).Where(char.IsAsciiLetterOrDigit))}{caret}ACK",
            Guid.NewGuid().ToString("N")[..20],
            Echo(11),
            Echo(12),
        ];
        return $"{string.Join(bar, fields)}\r{string.Join(bar, "MSA", mode + (char)verdict, Echo(10), plain).TrimEnd(bar)}\r";

        bool Wanted(string when) => when == "AL" || when == (verdict == AckCode.Accepted ? "SU" : "ER");

        string Echo(int field) => header.Raw(field) is { Length: <= 500 } value ? value.ToString() : "";
    }
}
