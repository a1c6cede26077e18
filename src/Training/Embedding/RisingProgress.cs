namespace Hospital;

/// <summary>Passes on the shares that several threads report, one at a time and never backwards.</summary>
internal sealed class RisingProgress(IProgress<double>? progress)
{
    private readonly Lock _lock = new();
    private double _reported;

    public void Report(double share)
    {
        lock (_lock)
        {
            if (share <= _reported)
                return;

            _reported = share;
            progress?.Report(share);
        }
    }
}
