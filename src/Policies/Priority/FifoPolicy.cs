namespace Hospital.Policies.Priority;

/// <summary>First come, first served.</summary>
internal sealed class FifoPolicy : IPriorityPolicy
{
    public void Score(in PriorityInput census, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = census.LongestWaitHours(c);
    }

    public string Explain(in PriorityInput census, int patientClass) => "In order of arrival.";
}
