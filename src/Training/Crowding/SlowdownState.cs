namespace Hospital.Training.Crowding;

/// <summary>One copy of a <see cref="SlowdownChain"/>'s chain, which is moved by draws that it shares with other copies.</summary>
internal sealed class SlowdownState(SlowdownChain model, RankingCache orders)
{
    // For each class its discharges, and then its leaving.
    private readonly double[] _exits = new double[2 * model.Classes];

    public int[] Present { get; } = new int[model.Classes];

    public int[] InBed { get; } = new int[model.Classes];

    public double ExitRate { get; private set; }

    public double CostRate { get; private set; }

    /// <summary>Told of each state in which the policy has a choice to make.</summary>
    public Action<int[], int[]>? Choosing { get; init; }

    public bool Equals(SlowdownState other) =>
        CostRate == other.CostRate && Present.AsSpan().SequenceEqual(other.Present) && InBed.AsSpan().SequenceEqual(other.InBed);

    public void Set(ReadOnlySpan<int> present, ReadOnlySpan<int> inBed)
    {
        present.CopyTo(Present);
        inBed.CopyTo(InBed);
        Settle();
    }

    public void Arrive(int patientClass)
    {
        if (Present[patientClass] == model.Most[patientClass])
            return;
        Present[patientClass]++;
        Settle();
    }

    /// <param name="pick">A draw from 0 to 1 that says who goes (U₂).</param>
    public void Exit(double pick)
    {
        var (left, chosen) = (pick * ExitRate, 0);
        for (var exit = 0; exit < _exits.Length && left >= 0; left -= _exits[exit++])
            chosen = _exits[exit] > 0 ? exit : chosen;
        Present[chosen / 2]--;
        InBed[chosen / 2] -= 1 - (chosen % 2);
        Settle();
    }

    private void Settle()
    {
        var (present, inBed) = (0, 0);
        for (var c = 0; c < Present.Length; c++)
            (present, inBed) = (present + Present[c], inBed + InBed[c]);

        if (present <= model.Beds)
        {
            Present.CopyTo(InBed, 0);
        }
        else if (model.Unit.Preemptive || inBed < model.Beds)
        {
            Choosing?.Invoke(Present, InBed);
            model.Fill(Present, InBed, orders.At(Present, InBed));
        }

        var (exitRate, costRate) = (0.0, 0.0);
        for (var c = 0; c < Present.Length; c++)
        {
            exitRate += _exits[2 * c] = InBed[c] * model.DischargeRateAt(c, Present[c]);
            exitRate += _exits[(2 * c) + 1] = (Present[c] - InBed[c]) * model.Leaving[c];
            costRate += model.CostRate(c, Present[c], InBed[c]);
        }

        (ExitRate, CostRate) = (exitRate, costRate);
    }
}
