namespace Hospital.Policies.Priority;

/// <summary>First come, first served.</summary>
internal sealed class FifoPolicy : IPriorityPolicy
{
    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = input.LongestWaitHours(c);
    }

    public string Explain(in PriorityInput input, int patientClass) => "In order of arrival.";
}
