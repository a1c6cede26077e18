namespace Hospital.Training.Outlook;

/// <summary>How one patient's wait ends in one run.</summary>
/// <param name="Hours">From the run's start.</param>
/// <param name="GotBed">False if they left unseen then, or the run was followed no further.</param>
internal readonly record struct WaitEnd(double Hours, bool GotBed)
{
    /// <summary>
    /// The hours by which a share of the runs give a bed to a patient who stays for it, by Kaplan and Meier's estimate. Leaving unseen
    /// says only that the wait would have been longer: to drop those runs would shorten the range, and to count them as ends still more.
    /// </summary>
    /// <returns>With no bed, how far the runs can tell.</returns>
    public static WaitEnd Quantile(IReadOnlyCollection<WaitEnd> ends, double share)
    {
        const double RoundingSlack = 1e-9;

        var stillWaiting = 1.0;
        var runsLeft = ends.Count;
        foreach (var end in ends.OrderBy(end => end.Hours).ThenByDescending(end => end.GotBed))
        {
            if (end.GotBed)
                stillWaiting *= 1 - (1.0 / runsLeft);
            if (1 - stillWaiting >= share - RoundingSlack)
                return end;

            runsLeft--;
        }

        return new WaitEnd(ends.Max(end => end.Hours), GotBed: false);
    }
}
