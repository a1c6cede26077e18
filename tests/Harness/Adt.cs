using System.Globalization;
using NodaTime;

namespace Hospital.Tests.Harness;

/// <summary>Synthetic HL7 v2 messages. Each has a made-up identity, which must never be kept.</summary>
internal static class Adt
{
    public static readonly string[] Identity = ["Zzyzx", "19710203", "MRN7731"];

    private static int Controls;

    public static string Stamp(Instant moment) => moment.ToString("yyyyMMddHHmmss'+0000'", CultureInfo.InvariantCulture);

    /// <param name="trigger">Such as A04.</param>
    /// <param name="at">When it is sent, and when it happened.</param>
    /// <param name="segments">What follows EVN.</param>
    public static string Message(string trigger, Instant at, params string[] segments) => string.Concat(((string[])
    [
        $"MSH|^~\\&|ADT|GENERAL|BEDS|GENERAL|{Stamp(at)}||ADT^{trigger}|c{Interlocked.Increment(ref Controls)}|P|2.5.1",
        $"EVN|{trigger}|{Stamp(at)}",
        .. segments,
    ]).Select(segment => segment + "\r"));

    public static string Visit(string visit, string place, string outcome = "") =>
        $"PID|1||MRN7731{visit}||Zzyzx^Test||19710203\rPV1|1|E|{place}{new string('|', 16)}{visit}{new string('|', 17)}{outcome}";

    public static string Acuity(string level) => $"OBX|1|CE|11283-9^Acuity^LN||{level}||||||F";
}
