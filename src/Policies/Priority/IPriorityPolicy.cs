using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Says which class should get the next bed. The guardrails ask again after each patient that they place.</summary>
/// <remarks>A policy that picks a set of patients sees the spare room, and scores the set's classes above the rest.</remarks>
internal interface IPriorityPolicy : IPolicy
{
    /// <summary>How often, in minutes, time alone can change the order of the scores; 0 for never.</summary>
    int ReviewMinutes => 0;

    /// <summary>Scores every class. The highest goes first, and ties go by listed order.</summary>
    void Score(in PriorityInput census, Span<double> scores);

    /// <summary>One short sentence on why a class's patients rank where they do.</summary>
    string Explain(in PriorityInput census, int patientClass);
}
