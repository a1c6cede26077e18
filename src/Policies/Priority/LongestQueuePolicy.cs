namespace Hospital.Policies.Priority;

/// <summary>Puts first the class with the most patients present, waiting or in beds.</summary>
internal sealed class LongestQueuePolicy : IHeadCountPolicy
{
    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = QueueLengthRules.LaterOnTie(input.Present(c), c);
    }

    public string Explain(in PriorityInput input, int patientClass) =>
        $"{input.Name(patientClass)}: {input.Present(patientClass)} here. The largest group goes first.";
}
