using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.DecisionEngine.Intake;

/// <summary>
/// The responses that some waiting patients' advice has had. A decision is superseded whenever anybody arrives, so a response holds
/// for as long as the decision that it answered says the same of the patient as the present one.
/// </summary>
internal sealed class PatientResponses
{
    // These bound the time taken from the engine.
    private const int MaxDaysBack = 7;
    private const int MaxAnswersPerVisit = 10;

    /// <summary>The latest first.</summary>
    private readonly List<Answer> _answers;

    private PatientResponses(List<Answer> answers) => _answers = answers;

    public static PatientResponses None { get; } = new([]);

    /// <summary>Only reads the journal. The answered decisions are parsed when they are asked about.</summary>
    /// <param name="journal">The site's.</param>
    /// <param name="history">Its events.</param>
    /// <param name="decision">The decision that advises on the patients.</param>
    /// <param name="patients">Some of its queue.</param>
    /// <param name="now">The present.</param>
    public static PatientResponses Read(
        IJournal journal, IEventHistory history, PatientPriority decision, IReadOnlyList<QueuedPatient> patients, Instant now)
    {
        if (patients.Count == 0)
            return None;

        var firstArrival = decision.At - Duration.FromMinutes(patients.Max(patient => patient.WaitedMinutes) + 1);
        var since = Instant.Max(firstArrival, now - Duration.FromDays(MaxDaysBack));
        var visits = patients.Select(patient => patient.Visit).ToHashSet();
        var candidates = Responses.LatestFirst(history, decision.Unit, since, now)
            .Where(response => response.Visit is null || visits.Contains(response.Visit))
            .GroupBy(response => response.Visit)
            .SelectMany(ofOneVisit => ofOneVisit.Take(MaxAnswersPerVisit));

        var answers = new List<Answer>();
        foreach (var response in candidates.OrderByDescending(response => response.At))
        {
            if (history.Stands(response.Id) && Responses.FindAnswered(journal, response) is { } answered)
                answers.Add(new Answer(response, new Lazy<Decision>(answered.Deserialize)));
        }

        return new PatientResponses(answers);
    }

    /// <summary>The latest response to this very advice, whether it was for the patient or for a whole decision.</summary>
    public StaffResponse? To(QueuedPatient advice) => _answers.Find(answer => answer.Covers(advice))?.Response;

    private sealed record Answer(StaffResponse Response, Lazy<Decision> Answered)
    {
        public bool Covers(QueuedPatient advice)
        {
            if (Response.Visit is { } visit && visit != advice.Visit)
                return false;

            return Answered.Value is PatientPriority priority && priority.Queue.Any(answered => answered.AdviceKey == advice.AdviceKey);
        }
    }
}
