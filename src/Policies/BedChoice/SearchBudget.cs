namespace Hospital.Policies.BedChoice;

/// <summary>Bounds the searches of one plan. It counts looks at a bed and not time, so that the same state gives the same plan.</summary>
internal sealed class SearchBudget
{
    private const int LooksInAPlan = 300_000;

    // So that one hard question leaves something for the patients behind.
    private const int LooksInASearch = 100_000;

    private int _spent;
    private int _limit;

    public bool IsSpent => _spent >= _limit;

    /// <summary>A search was given up, so an arrangement may have been missed.</summary>
    public bool WasMet { get; set; }

    public void StartPlan()
    {
        _spent = 0;
        WasMet = false;
    }

    public void StartSearch() => _limit = Math.Min(LooksInAPlan, _spent + LooksInASearch);

    public void Spend(int looks) => _spent += looks;
}
