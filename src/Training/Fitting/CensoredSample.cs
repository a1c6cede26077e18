namespace Hospital.Training.Fitting;

/// <summary>Lengths of time, some of which were cut short before they ended, in bins that are 2% wide.</summary>
/// <remarks>So a fit takes the same time for any number of patients.</remarks>
internal sealed class CensoredSample
{
    private const double ShortestHours = 1 / 60.0;
    private const double Growth = 1.02;

    private readonly SortedDictionary<int, Bin> _bins = [];

    public CensoredSample(IEnumerable<(double Hours, bool Ended)> lengths)
    {
        var bins = new Dictionary<int, Bin>();
        foreach (var (hours, ended) in lengths)
        {
            var index = hours < ShortestHours ? 0 : 1 + (int)Math.Log(hours / ShortestHours, Growth);
            if (!bins.TryGetValue(index, out var bin))
                _bins[index] = bins[index] = bin = new Bin(
                    index == 0 ? 0 : ShortestHours * Math.Pow(Growth, index - 1), ShortestHours * Math.Pow(Growth, index));
            bin.Add(hours, ended);
            (Count, Ended, TotalHours) = (Count + 1, Ended + (ended ? 1 : 0), TotalHours + hours);
        }
    }

    public int Count { get; }

    public int Ended { get; }

    public double TotalHours { get; }

    public IEnumerable<Bin> Bins => _bins.Values;

    /// <summary>Kaplan and Meier's estimate: each bin in which some ended, with the share that lasts beyond it.</summary>
    public IEnumerable<(Bin Bin, double Survival)> Curve()
    {
        var (atRisk, survival) = (Count, 1.0);
        foreach (var bin in Bins)
        {
            if (bin.Ended > 0)
                yield return (bin, survival *= 1 - (bin.Ended / (atRisk - (bin.Cut / 2.0))));
            atRisk -= bin.Ended + bin.Cut;
        }
    }

    /// <summary>The time by which a share has ended; the longest that ended, if so many never do.</summary>
    public double Quantile(double share) =>
        Curve().Where(step => 1 - step.Survival >= share - 1e-12).DefaultIfEmpty(Curve().Last()).First().Bin.EndedHours;

    /// <summary>The mean of those beyond a share. Those who outlast every end are taken to end with the last.</summary>
    public double MeanBeyond(double share)
    {
        var (sum, before, hours) = (0.0, 1 - share, 0.0);
        foreach (var (bin, survival) in Curve())
            (sum, before, hours) = (sum + (Math.Max(0, before - survival) * bin.EndedHours), Math.Min(before, survival), bin.EndedHours);
        return (sum + (before * hours)) / (1 - share);
    }

    public sealed class Bin(double from, double to)
    {
        private double _endedHours;
        private double _cutHours;

        public double From => from;

        public double To => to;

        public int Ended { get; private set; }

        public int Cut { get; private set; }

        public double EndedHours => _endedHours / Math.Max(1, Ended);

        public double CutHours => _cutHours / Math.Max(1, Cut);

        public void Add(double hours, bool ended)
        {
            if (ended)
                (Ended, _endedHours) = (Ended + 1, _endedHours + hours);
            else
                (Cut, _cutHours) = (Cut + 1, _cutHours + hours);
        }
    }
}
