using Hospital.Training.Visits;

namespace Hospital.Training.Fitting;

/// <summary>A bin in which some durations ended, and the share of all that last beyond it.</summary>
internal readonly record struct SurvivalStep(DurationBin Bin, double Survival);

/// <summary>Lengths of time, some of which were cut short before they ended, in bins that are 2% wide.</summary>
/// <remarks>With bins, a fit takes the same time for any number of patients.</remarks>
internal sealed class CensoredSample
{
    // The first bin holds everything under a minute.
    private const double FirstBinHours = 1 / 60.0;
    private const double BinGrowth = 1.02;

    public CensoredSample(IEnumerable<ObservedDuration> durations)
    {
        var binsByIndex = new Dictionary<int, DurationBin>();
        foreach (var duration in durations)
        {
            var index = BinIndex(duration.Hours);
            if (!binsByIndex.TryGetValue(index, out var bin))
            {
                bin = CreateBin(index);
                binsByIndex.Add(index, bin);
            }

            bin.Add(duration);
            Count++;
            TotalHours += duration.Hours;
        }

        Bins = [.. binsByIndex.Values.OrderBy(bin => bin.FromHours)];
        Ended = Bins.Sum(bin => bin.Ended);
    }

    public int Count { get; }

    public int Ended { get; }

    public double TotalHours { get; }

    /// <summary>Shortest first. None is empty.</summary>
    public IReadOnlyList<DurationBin> Bins { get; }

    /// <summary>A time in line shows a patient's whole patience only if they left. Otherwise it shows the least that they had.</summary>
    public static CensoredSample OfPatience(VisitLog log, IEnumerable<Visit> visits) =>
        new(visits.Select(visit => new ObservedDuration(log.KnownQueueHours(visit), Ended: visit.LeftUnseen)));

    /// <summary>Kaplan and Meier's estimate.</summary>
    public IEnumerable<SurvivalStep> SurvivalCurve()
    {
        var atRisk = Count;
        var survival = 1.0;
        foreach (var bin in Bins)
        {
            if (bin.Ended > 0)
            {
                // Those who are censored within the bin are at risk for half of it.
                var shareEnding = bin.Ended / (atRisk - (bin.Censored / 2.0));
                survival *= 1 - shareEnding;
                yield return new SurvivalStep(bin, survival);
            }

            atRisk -= bin.Ended + bin.Censored;
        }
    }

    /// <summary>The hours by which a share has ended; the longest that ended, if so many never do.</summary>
    public double Quantile(double share)
    {
        foreach (var (bin, survival) in SurvivalCurve())
        {
            if (1 - survival >= share - 1e-12)
                return bin.MeanEndedHours;
        }

        return LongestEndedHours();
    }

    /// <summary>The mean hours of all but a share of the shortest. Those who outlast every end are taken to end with the last.</summary>
    public double MeanBeyond(double share)
    {
        var weightedHours = 0.0;
        var shareLeft = 1 - share;
        foreach (var (bin, survival) in SurvivalCurve())
        {
            var shareEnding = Math.Max(0, shareLeft - survival);
            weightedHours += shareEnding * bin.MeanEndedHours;
            shareLeft = Math.Min(shareLeft, survival);
        }

        weightedHours += shareLeft * LongestEndedHours();
        return weightedHours / (1 - share);
    }

    private static int BinIndex(double hours) => hours < FirstBinHours ? 0 : 1 + (int)Math.Log(hours / FirstBinHours, BinGrowth);

    private static DurationBin CreateBin(int index) => new(index == 0 ? 0 : EndOfBin(index - 1), EndOfBin(index));

    private static double EndOfBin(int index) => FirstBinHours * Math.Pow(BinGrowth, index);

    private double LongestEndedHours() => Bins.Last(bin => bin.Ended > 0).MeanEndedHours;
}
