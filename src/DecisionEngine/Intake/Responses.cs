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

    /// <summary>The id of the response to a decision. It is always the same, so that a second click counts for nothing.</summary>
    public static string IdFor(Decision decision) => $"response-{decision.Id}";

    /// <summary>A unit's responses of one day of UTC, oldest first.</summary>
    public static List<StaffResponse> OnDay(IEventHistory history, string unit, LocalDate day)
    {
        var responses = history.Standing(EventKey.ResponsesOn(unit, day)).Cast<StaffResponse>();
        return [.. responses.OrderBy(response => response.At)];
    }

    /// <summary>The response to a decision that was given on the board or through the API, unless it was retracted.</summary>
    public static StaffResponse? ToDecision(IEventHistory history, Decision? decision)
    {
        if (decision is null)
            return null;

        var id = IdFor(decision);
        return history.Stands(id) ? history.Find(id) as StaffResponse : null;
    }
}
