namespace Hospital.Policies.Priority;

/// <summary>The most urgent class first: today's practice.</summary>
internal sealed class AcuityPolicy : IHeadCountPolicy
{
    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = -c;
    }

    public string Explain(in PriorityInput input, int patientClass) => $"{input.Name(patientClass)}: by acuity, then longest wait.";
}
