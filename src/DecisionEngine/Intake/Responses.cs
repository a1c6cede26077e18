using System.Globalization;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Input;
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

    /// <summary>The same for one patient, who goes by their place in the queue since a visit's id may be as long as an event's.</summary>
    public static string IdFor(PatientPriority decision, string visit)
    {
        var ahead = decision.Queue.TakeWhile(patient => patient.Visit != visit).Count();
        return $"{IdFor(decision)}.{ahead + 1}";
    }

    /// <summary>Why a decision can take no response for a visit; null if it can.</summary>
    public static string? WhyNotAbout(Decision decision, string visit)
    {
        if (decision is not PatientPriority priority)
            return $"visit is set, but decision {decision.Id} is a shift's plan; leave visit out.";
        if (priority.Queue.Any(patient => patient.Visit == visit))
            return null;

        return $"visit {MessageText.Quote(visit)} is not in the queue of decision {decision.Id}; name one that is, or leave visit out.";
    }

    /// <summary>The decision that a response names, if the journal has it. An id ends in its sequence.</summary>
    public static StoredDecision? FindAnswered(IJournal journal, StaffResponse response)
    {
        var ending = response.Decision.AsSpan(response.Decision.LastIndexOf('-') + 1);
        if (!long.TryParse(ending, NumberStyles.None, CultureInfo.InvariantCulture, out var sequence))
            return null;

        var found = journal.DecisionsOfStream(response.Unit!, afterSequence: sequence - 1, limit: 1);
        return found is [var stored] && stored.Id == response.Decision ? stored : null;
    }

    /// <summary>A unit's responses since a time, retracted ones too. A day is read only when it is reached.</summary>
    public static IEnumerable<StaffResponse> LatestFirst(IEventHistory history, string unit, Instant since, Instant now)
    {
        for (var day = now.InUtc().Date; day >= since.InUtc().Date; day = day.PlusDays(-1))
        {
            var responses = history.About(EventKey.ResponsesOn(unit, day)).Cast<StaffResponse>();
            foreach (var response in responses.Where(response => response.At >= since).OrderByDescending(response => response.At))
                yield return response;
        }
    }

    /// <summary>A unit's responses of one day of UTC, oldest first.</summary>
    public static List<StaffResponse> OnDay(IEventHistory history, string unit, LocalDate day)
    {
        var responses = history.Standing(EventKey.ResponsesOn(unit, day)).Cast<StaffResponse>();
        return [.. responses.OrderBy(response => response.At)];
    }

    /// <summary>The response to a whole decision that was given on the board or through the API, unless it was retracted.</summary>
    public static StaffResponse? ToDecision(IEventHistory history, Decision? decision)
    {
        if (decision is null)
            return null;

        var id = IdFor(decision);
        return history.Stands(id) ? history.Find(id) as StaffResponse : null;
    }
}
