using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Status;
using Hospital.Training.Outlook;
using Hospital.Training.Racing;
using Hospital.Training.Rounds;

namespace Hospital.Host.Api;

/// <summary>
/// The OpenAPI schemas that are not named after their types. Generated clients name their classes after the schemas, so a
/// released name never changes: a type that is renamed gets a line here.
/// </summary>
internal static class SchemaNames
{
    public static readonly IReadOnlyDictionary<Type, string> ByType = new Dictionary<Type, string>
    {
        [typeof(CandidateResult)] = "Placing",
        [typeof(ClassDriftBaseline)] = "ClassBaseline",
        [typeof(DriftBaseline)] = "Baseline",
        [typeof(ForecastAnswer)] = "Forecast",
        [typeof(ForecastRange)] = "Spread",
        [typeof(PolicyAction)] = "StepKind",
        [typeof(PolicyDetails)] = "PolicyAccount",
        [typeof(PolicyLogEntry)] = "PolicyStep",
        [typeof(PolicyStatusView)] = "PolicyStanding",
        [typeof(TrainingProvenance)] = "Provenance",
        [typeof(UnmappedFeedValue)] = "Unmapped",
    };
}
