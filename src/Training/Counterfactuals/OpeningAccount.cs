namespace Hospital.Training.Counterfactuals;

/// <summary>The openings that an area really had, less those that a replay has used. It is in patients of average work.</summary>
/// <param name="settlingHours">A patient counts as one at once, and their extra work counts this much later.</param>
internal sealed class OpeningAccount(double settlingHours)
{
    /// <summary>Half a patient, so that the rounding is even.</summary>
    private const double MinBalance = 0.5;

    private readonly Queue<Settlement> _unsettled = new();
    private double _balance;

    public void Earn(double extraWork, double now) => Add(+1, extraWork, now);

    public void Spend(double extraWork, double now) => Add(-1, extraWork, now);

    public bool CoversAPatient(double now)
    {
        SettleUpTo(now);
        return _balance >= MinBalance;
    }

    /// <summary>Forgets what has been saved or borrowed so far.</summary>
    public void Lapse(double now)
    {
        SettleUpTo(now);
        _balance = 0;
    }

    private void Add(int patients, double extraWork, double now)
    {
        _balance += patients;
        _unsettled.Enqueue(new Settlement(now + settlingHours, patients * extraWork));
    }

    private void SettleUpTo(double now)
    {
        // Not up to and including, so that an opening is spent before its own extra work counts.
        while (_unsettled.TryPeek(out var next) && next.Hours < now)
            _balance += _unsettled.Dequeue().Amount;
    }

    private readonly record struct Settlement(double Hours, double Amount);
}
