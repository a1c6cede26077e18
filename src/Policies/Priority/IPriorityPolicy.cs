using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Says which class should get the next bed. The planner asks again after each patient that it places.</summary>
/// <remarks>A policy that picks a set of patients sees the spare room, and scores the set's classes above the rest.</remarks>
internal interface IPriorityPolicy : IPolicy
{
    /// <summary>How often, in minutes, time alone can change its answers; 0 for never.</summary>
    int ReviewMinutes => 0;

    /// <summary>Scores every class. The highest goes first, and ties go by listed order.</summary>
    void Score(in PriorityInput input, Span<double> scores);

    /// <summary>One short sentence on why a class's patients rank where they do.</summary>
    string Explain(in PriorityInput input, int patientClass);
}
