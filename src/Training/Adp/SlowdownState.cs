using Hospital.Training.Crowding;

namespace Hospital.Training.Adp;

/// <summary>One copy of a <see cref="SlowdownChain"/> under a policy, which is moved by draws that it shares with other copies.</summary>
internal sealed class SlowdownState(SlowdownChain chain, RankingCache orders)
{
    // There are two ways out for each class.
    private const int ExitsPerClass = 2;
    private const int Discharge = 0;
    private const int LeavingUnseen = 1;

    // By class, then by way out.
    private readonly double[] _exitRates = new double[ExitsPerClass * chain.ClassCount];

    public int[] Present { get; } = new int[chain.ClassCount];

    public int[] InBed { get; } = new int[chain.ClassCount];

    /// <summary>Discharges and patients leaving unseen, for each hour.</summary>
    public double ExitRate { get; private set; }

    public double CostRate { get; private set; }

    /// <summary>Told <see cref="Present"/> and <see cref="InBed"/> whenever the policy has a choice to make.</summary>
    public Action<int[], int[]>? OnChoice { get; init; }

    /// <remarks>The cost comes first because it is the quickest way to tell two copies apart.</remarks>
    public bool HasMet(SlowdownState other) =>
        CostRate == other.CostRate && Present.AsSpan().SequenceEqual(other.Present) && InBed.AsSpan().SequenceEqual(other.InBed);

    public void Set(ReadOnlySpan<int> present, ReadOnlySpan<int> inBed)
    {
        present.CopyTo(Present);
        inBed.CopyTo(InBed);
        FillBeds();
        UpdateRates();
    }

    public void Arrive(int patientClass)
    {
        var isBlocked = Present[patientClass] == chain.MaxPresent[patientClass];
        if (isBlocked)
            return;

        Present[patientClass]++;
        FillBeds();
        UpdateRates();
    }

    /// <param name="draw">From 0 to 1; it says who goes (U₂).</param>
    public void Exit(double draw)
    {
        var exit = PickExit(draw);
        var patientClass = exit / ExitsPerClass;
        Present[patientClass]--;
        if (exit % ExitsPerClass == Discharge)
            InBed[patientClass]--;

        FillBeds();
        UpdateRates();
    }

    /// <summary>Picks in proportion to the rates. However the sums round, the pick is an exit that can happen.</summary>
    private int PickExit(double draw)
    {
        var remaining = draw * ExitRate;
        var picked = 0;
        for (var exit = 0; exit < _exitRates.Length && remaining >= 0; exit++)
        {
            if (_exitRates[exit] > 0)
                picked = exit;
            remaining -= _exitRates[exit];
        }

        return picked;
    }

    private void FillBeds()
    {
        var totalPresent = 0;
        var totalInBed = 0;
        for (var c = 0; c < Present.Length; c++)
        {
            totalPresent += Present[c];
            totalInBed += InBed[c];
        }

        if (totalPresent <= chain.Beds)
        {
            Present.CopyTo(InBed, 0);
        }
        else if (chain.Unit.Preemptive || totalInBed < chain.Beds)
        {
            OnChoice?.Invoke(Present, InBed);
            chain.FillBeds(Present, InBed, orders.OrderAt(Present, InBed));
        }
    }

    private void UpdateRates()
    {
        var exitRate = 0.0;
        var costRate = 0.0;
        for (var c = 0; c < Present.Length; c++)
        {
            var discharges = InBed[c] * chain.DischargeRateAt(c, Present[c]);
            var leavers = (Present[c] - InBed[c]) * chain.LeavingRates[c];
            _exitRates[(ExitsPerClass * c) + Discharge] = discharges;
            _exitRates[(ExitsPerClass * c) + LeavingUnseen] = leavers;

            exitRate += discharges;
            exitRate += leavers;
            costRate += chain.CostRate(c, Present[c], InBed[c]);
        }

        ExitRate = exitRate;
        CostRate = costRate;
    }
}
