using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Settings;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads the class in one patient's segments: from the field that the site file names, or else from observations.</summary>
internal sealed class AcuityReader(PatientSegments segments, MessageContext message)
{
    // A coded field has a code and its wording, and may have both again in another system.
    private const int Wording = 2;
    private const int AlternateCode = 4;
    private const int AlternateWording = 5;

    private FeedMap Map => message.Rules.Map;

    public static bool IsAcuity(Hl7Segment segment, FeedMap map) =>
        segment.Is("OBX") && (map.AcuityCodes.Contains(segment[3]) || map.AcuityCodes.Contains(segment[3, AlternateCode]));

    /// <summary>The latest by OBX-14, and of equals the last listed.</summary>
    public StatedClass? Read(string? unit, bool isResult)
    {
        if (Map.AcuityField is { } source && !isResult)
        {
            var label = message.Codes.ClassOf(unit, [segments[source.Segment][source.Field, source.Component ?? 1]]);
            return label is null ? null : new StatedClass(label, message.Times.RecordedAt, IsDated: false);
        }

        StatedClass? latest = null;
        foreach (var observation in segments.All.Where(segment => IsAcuity(segment, Map) && !IsVoid(segment)))
        {
            if (Read(observation, unit) is { } stated && !(latest?.At > stated.At))
                latest = stated;
        }

        return latest;
    }

    /// <summary>The class of an observation that was deleted (D) or posted in error (W).</summary>
    public string? ReadWithdrawn(string? unit)
    {
        var observation = segments.All.FindLast(segment => IsAcuity(segment, Map) && segment[11] is "D" or "W");
        return observation.Exists ? LabelIn(observation, unit) : null;
    }

    // X is a result that could not be obtained.
    private static bool IsVoid(Hl7Segment observation) => observation[11] is "D" or "W" or "X";

    private StatedClass? Read(Hl7Segment observation, string? unit)
    {
        if (LabelIn(observation, unit) is not { } label)
            return null;

        var observed = message.Times.Read(observation[14], "OBX-14") ?? message.Times.Read(segments["OBR"][7], "OBR-7");
        return new StatedClass(label, observed?.At ?? message.Times.RecordedAt, IsDated: observed is { IsRough: false });
    }

    private string? LabelIn(Hl7Segment observation, string? unit) => message.Codes.ClassOf(
        unit, [observation[5], observation[5, AlternateCode], observation[5, Wording], observation[5, AlternateWording]]);
}
