using System.Net.Http.Json;
using System.Text.Json;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Host;

public sealed class OpenApiTests
{
    private static readonly string[] ReleasedSchemas =
    [
        "ActivationRequest", "AreaPlan", "AreaStatus", "Baseline", "ClassBaseline", "Conflict", "Decision", "DecisionNurseAssignment",
        "DecisionPatientPriority", "Estimate", "EventsAnswer", "Fallback", "Forecast", "ForecastPoint", "JsonElement", "NurseAssignment",
        "NursePost", "PatientPriority", "PatientStatus", "Placing", "PolicyAccount", "PolicyKind", "PolicyRevision", "PolicyStanding",
        "PolicyStep", "ProblemDetails", "Provenance", "QueuedPatient", "RaceReport", "Reason", "RejectedEvent", "Rejection",
        "ResponseRequest", "RollbackRequest", "Scorecard", "Spread", "SseItemOfDecision", "StaffResponse", "StepKind", "UnitEvent",
        "UnitStatus", "Unmapped",
    ];

    [Fact]
    public async Task Every_released_schema_keeps_its_name()
    {
        await using var server = await Hosted.StartAsync(null, Make.SiteOf(Make.ThreeClasses));

        var document = await server.Http.GetFromJsonAsync<JsonElement>("/openapi/v1.json", Wait.Cancel);

        var schemas = document.GetProperty("components").GetProperty("schemas").EnumerateObject();
        Assert.Empty(ReleasedSchemas.Except(schemas.Select(schema => schema.Name)));
    }
}
