using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.DecisionEngine.Intake;

/// <summary>What staff made of decisions.</summary>
internal static class Responses
{
    /// <summary>The reasons for an override, by code. They are a list because free text could name a patient.</summary>
    public static readonly OrderedDictionary<string, string> Reasons = new()
    {
        ["clinical-judgement"] = "Clinical judgement",
        ["patient-not-ready"] = "Patient not ready or not found",
        ["bed-not-suitable"] = "Bed not ready or not suitable",
        ["isolation"] = "Isolation needed",
        ["staffing"] = "Staffing or skill mix",
        ["data-wrong"] = "The board's data is wrong",
        ["other"] = "Another reason",
    };

    /// <summary>It follows from the decision, so that a second click counts for nothing.</summary>
    public static string IdFor(Decision decision) => $"response-{decision.Id}";

    /// <summary>Those of a day of UTC, oldest first.</summary>
    public static List<StaffResponse> On(IEventHistory history, string unit, LocalDate day) =>
        [.. history.Standing(EventKey.ResponsesOn(unit, day)).Cast<StaffResponse>().OrderBy(response => response.At)];

    /// <summary>The one that was given on the board or through the API.</summary>
    public static StaffResponse? To(IEventHistory history, Decision? decision) =>
        decision is null || !history.Stands(IdFor(decision)) ? null : history.Find(IdFor(decision)) as StaffResponse;
}
