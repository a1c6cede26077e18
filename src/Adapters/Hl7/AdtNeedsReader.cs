using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Settings;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads needs and the cohort in one patient's segments, from the fields and observations that the site file names.</summary>
internal sealed class AdtNeedsReader(PatientSegments segments, MessageContext message)
{
    private const int AlternateCode = 4;

    // Bounds the work that one field can cause. Whatever lies beyond is unknown.
    private const int MaxRepetitions = 100;

    // The code, the alternate code, and the wording of each.
    private static readonly int[] Spellings = [1, AlternateCode, 2, 5];

    public static bool IsNeed(Hl7Segment segment, FeedMap map) => map.NeedSources.Any(source => IsObservationOf(segment, source));

    /// <summary>Null if they say nothing of either.</summary>
    /// <param name="isResult">A laboratory's copy of the patient's fields may be old, so only its observations count.</param>
    public List<NeedReport>? Read(bool isResult)
    {
        var reports = new List<NeedReport>();
        foreach (var source in message.Rules.Map.NeedSources)
        {
            if (source.IsObservation)
                reports.AddRange(ReadObservations(source));
            else if (source.Field is { } field && !isResult && ReadField(source, field) is { } report)
                reports.Add(report);
        }

        return reports.Count > 0 ? reports : null;
    }

    private static bool IsObservationOf(Hl7Segment segment, NeedSource source) =>
        segment.Is("OBX") && (source.IsObservationOf(segment[3]) || source.IsObservationOf(segment[3, AlternateCode]));

    /// <summary>The spellings of each repetition that has a value.</summary>
    private static IEnumerable<string[]> ValuesIn(Hl7Segment segment, int field, int? component)
    {
        var components = component is { } named ? [named] : Spellings;
        var repetitions = segment.Repetitions(field);
        for (var repetition = 0; repetition < Math.Min(repetitions, MaxRepetitions); repetition++)
        {
            var spellings = Array.ConvertAll(components, each => segment[field, each, repetition]);
            if (Array.Exists(spellings, spelling => spelling.Length > 0))
                yield return spellings;
        }

        if (repetitions > MaxRepetitions)
            yield return [];
    }

    /// <summary>An empty field says nothing, and a null one says that there is none.</summary>
    private NeedReport? ReadField(NeedSource source, Hl7Field field)
    {
        var holders = segments.All.FindAll(segment => segment.Is(field.Segment));
        var values = holders.SelectMany(segment => ValuesIn(segment, field.Field, field.Component)).ToList();
        var saysNone = holders.Exists(segment => source.EmptyMeansNone || segment.IsNull(field.Field, field.Component ?? 1));
        return values.Count > 0 || saysNone ? source.Report(source.WordsOf(values, message.Notes), message.Times.RecordedAt) : null;
    }

    /// <summary>Those of one time are one report. Withdrawals come first, so that they take nothing that the message also gives.</summary>
    private IEnumerable<NeedReport> ReadObservations(NeedSource source)
    {
        var reports = new List<NeedReport>();
        var order = default(Hl7Segment);
        foreach (var segment in segments.All)
        {
            if (segment.Is("OBR"))
                order = segment;
            else if (IsObservationOf(segment, source) && ReadObservation(source, segment, order) is { } report)
                reports.Add(report);
        }

        var together = reports.GroupBy(report => report with { Words = [] }, report => report.Words);
        var joined = together.Select(group => group.Key with { Words = NeedReport.Sorted(group.SelectMany(words => words)) });
        return joined.OrderByDescending(report => report.IsWithdrawn).ThenBy(report => report.At);
    }

    /// <summary>In OBX-11, D is deleted, W is posted in error, and X could not be obtained.</summary>
    private NeedReport? ReadObservation(NeedSource source, Hl7Segment observation, Hl7Segment order)
    {
        var values = ValuesIn(observation, field: 5, component: null).ToList();
        var isWithdrawn = observation[11] is "D" or "W";
        var saysSomething = values.Count > 0 || observation.IsNull(field: 5, component: 1) || isWithdrawn;
        if (!saysSomething || observation[11] is "X")
            return null;

        var observed = message.Times.Read(observation[14], "OBX-14") ?? message.Times.Read(order[7], "OBR-7");
        var report = source.Report(source.WordsOf(values, message.Notes), observed?.At ?? message.Times.RecordedAt);

        // A date alone still shows that an observation is of an earlier day.
        var isDated = observed is not null && (!observed.IsRough || observed.At < message.Times.OccurredAt);
        return report with { IsDated = isDated, IsWithdrawn = isWithdrawn };
    }
}
