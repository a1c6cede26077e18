using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Replay;

namespace Hospital.Adapters.Files;

/// <summary>A <see cref="History"/> and its <see cref="VisitFigures"/> summed up. <c>replay --json</c> gives these by name.</summary>
internal sealed record ReplaySummary(
    int Events,
    int Rejected,
    int Duplicates,
    long Decisions,
    int Visits,
    int Present,
    int PeakPresent,
    double MedianVisitMinutes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? MedianWaitMinutes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? MedianBoardingMinutes,
    IReadOnlyDictionary<string, ClassFigures> Classes);
