namespace Hospital.Policies.Priority;

/// <summary>First come, first served.</summary>
internal sealed class LongestWait : IPriorityPolicy
{
    public void Score(in Census census, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = census.LongestWaitHours(c);
    }

    public string Explain(in Census census, int patientClass) => "In order of arrival.";
}
