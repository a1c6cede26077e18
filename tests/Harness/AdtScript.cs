namespace Hospital.Tests.Harness;

/// <summary>
/// Synthetic HL7 messages in few words: <c>TRIGGER TIME VISIT PLACE</c>, then any of <c>PV1-44=08:00</c>, <c>EVN-6=07:55</c> or another
/// field, and <c>esi=2</c>, <c>esi=2@08:05</c> or <c>esi=2@08:05/W</c> for an observation of the class, or <c>iso=AIR</c> likewise
/// for one of isolation. A dash is an empty visit or place.
/// </summary>
/// <remarks>Times of day are on 2 March 2026, with no offset. The patient is one for each letter with which a visit starts.</remarks>
internal static class AdtScript
{
    private static readonly string[] SegmentOrder = ["MSH", "EVN", "PID", "MRG", "PV1", "PV2", "ZBR"];

    public static List<string> Messages(string script) =>
        [.. script.Split([';', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(Message)];

    public static string Message(string line)
    {
        var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var trigger = words[0];
        var fields = new Dictionary<string, string>
        {
            ["MSH-2"] = @"^~\&",
            ["MSH-7"] = Stamp(words[1]),
            ["MSH-9"] = trigger == "ORU" ? "ORU^R01" : $"ADT^{trigger}",
            ["MSH-10"] = "reused",
            ["MSH-11"] = "P",
            ["EVN-2"] = Stamp(words[1]),
            ["PID-3"] = $"{Adt.Identity[2]}{(words[2] == "-" ? 'a' : words[2][0])}",
            ["PID-5"] = Adt.Identity[0],
            ["PID-7"] = Adt.Identity[1],
            ["PV1-2"] = "E",
            ["PV1-3"] = words[3].Trim('-'),
            ["PV1-19"] = words[2].Trim('-'),
        };

        var observations = new List<string>();
        foreach (var pair in words[4..].Select(word => word.Split('=')))
        {
            if (pair[0] == "esi")
                observations.Add(Observation("11283-9^Acuity^LN", pair[1]));
            else if (pair[0] == "iso")
                observations.Add(Observation("ISO^Isolation^L", pair[1]));
            else if (pair[0] == "OBX")
                observations.Add($"OBX|1|CWE|{pair[1]}");
            else
                fields[pair[0]] = Stamp(pair[1]);
        }

        var segments = SegmentOrder.Select(name => Segment(name, fields)).Where(segment => segment.Length > 3).Concat(observations);
        return string.Concat(segments.Select(segment => segment.Replace('_', ' ') + "\r"));
    }

    private static string Stamp(string value) => value is [_, _, ':', _, _] ? $"20260302{value.Replace(":", "")}00" : value;

    private static string Observation(string code, string text)
    {
        var valueAndStatus = text.Split('/');
        var valueAndTime = valueAndStatus[0].Split('@');
        var time = Stamp(valueAndTime.ElementAtOrDefault(1) ?? "");
        return $"OBX|1|CWE|{code}||{valueAndTime[0]}||||||{valueAndStatus.ElementAtOrDefault(1) ?? "F"}|||{time}";
    }

    private static string Segment(string name, Dictionary<string, string> fields)
    {
        // In MSH the first separator is itself field 1.
        var values = Enumerable.Range(name == "MSH" ? 2 : 1, 50).Select(field => fields.GetValueOrDefault($"{name}-{field}", ""));
        return $"{name}|{string.Join('|', values)}".TrimEnd('|');
    }
}
