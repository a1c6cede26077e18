using Hospital.Training.Bottlenecks;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>Something that could be changed, and what that would have done over all patients.</summary>
/// <param name="Key">That of its change, or <c>order</c>, or <c>staffing</c>.</param>
/// <param name="Name">In a few words.</param>
/// <param name="WaitChangeMinutes">In the mean wait of those who were seen.</param>
/// <param name="LeftShareChange">In the share who left unseen.</param>
internal sealed record Lever(string Key, string Name, Estimate WaitChangeMinutes, Estimate LeftShareChange)
{
    public const string OrderKey = "order";
    public const string StaffingKey = "staffing";

    public double MinutesSaved() => -WaitChangeMinutes.Mean;
}

/// <summary>Which of the things that a history can judge would shorten waits the most.</summary>
/// <param name="Largest">A lever's key; <c>unseen</c> if the history does not show it, and <c>none</c> if nothing clearly helps.</param>
/// <param name="Headline">That, in a sentence.</param>
/// <param name="Details">Its figures.</param>
/// <param name="All">The largest first.</param>
internal sealed record Levers(string Largest, string Headline, IReadOnlyList<string> Details, IReadOnlyList<Lever> All)
{
    /// <summary>A lever that takes less than this share off the time in line leaves most of the waiting to what binds.</summary>
    private const double MinShareOfLargeLever = 0.25;

    private const string OrderHeadline = "Of what this history can judge, the largest lever is the order of the queue.";

    /// <param name="orders">The priority policies, as the gate judged them.</param>
    /// <param name="splits">The staffing policies that history could judge.</param>
    /// <param name="changes">Of capacity.</param>
    /// <param name="bottleneck">What patients wait for.</param>
    /// <param name="wait">Their mean wait.</param>
    public static Levers Of(
        IEnumerable<JudgedPolicy> orders,
        IEnumerable<JudgedPolicy> splits,
        OrderedDictionary<string, ChangeEffect> changes,
        Bottleneck bottleneck,
        WaitParts wait)
    {
        var order = BestSafe(orders, Lever.OrderKey, "the order");
        var split = BestSafe(splits, Lever.StaffingKey, "nurses moved by");
        var capacity = changes.Where(change => change.Value is { Supported: true, IsImprovement: true }).Select(ToLever);
        var all = capacity.Concat([split, order]).OfType<Lever>().OrderByDescending(lever => lever.MinutesSaved()).ToList();
        var aboutOrder = DescribeOrder(order);

        var anyIsLarge = all.Exists(lever => lever.MinutesSaved() > MinShareOfLargeLever * (wait.BedMinutes + wait.OtherMinutes));
        if (bottleneck.Kind is BottleneckKind.Other or BottleneckKind.Mixed && !anyIsLarge)
            return new Levers("unseen", UnseenHeadline(bottleneck.Kind), [DescribeWait(wait), aboutOrder], all);

        var aboutCapacity = all.Where(lever => lever != order)
            .Select(Describe)
            .DefaultIfEmpty("This history cannot judge a change of beds.");
        string[] details = [DescribeWait(wait), .. aboutCapacity, aboutOrder];
        if (all.Find(IsClear) is not { } clear)
            return new Levers("none", "Nothing that this history can judge would clearly shorten the mean wait.", details, all);
        if (clear != all[0])
            return new Levers(all[0].Key, $"The largest lever seems to be {all[0].Name}, but that is in doubt.", details, all);

        var headline = clear == order ? OrderHeadline : $"The largest lever is not the order of the queue, but {clear.Name}.";
        return new Levers(clear.Key, headline, details, all);
    }

    private static bool IsNotable(Lever lever) => lever.MinutesSaved() >= PolicyEffect.NotableWaitChangeMinutes;

    private static bool IsClear(Lever lever) => IsNotable(lever) && lever.WaitChangeMinutes.High() < 0;

    private static Lever ToLever(KeyValuePair<string, ChangeEffect> change) =>
        new(change.Key, change.Value.Name, change.Value.WaitChangeMinutes!.Value, change.Value.LeftShareChange!.Value);

    private static Lever? BestSafe(IEnumerable<JudgedPolicy> policies, string key, string before)
    {
        var levers = policies.Where(policy => !policy.Verdict.IsUnsafe).Select(policy => new Lever(
            key,
            $"{before} {policy.Name}",
            policy.Comparison.Change(OutcomeTotals.Wait),
            policy.Comparison.Change(OutcomeTotals.LeftShare)));

        // A policy may shorten the waits of those who are seen by driving others away, which is no gain.
        return levers.Where(lever => IsNotable(lever) && lever.LeftShareChange.Low() <= 0).MaxBy(lever => lever.MinutesSaved());
    }

    private static string UnseenHeadline(BottleneckKind kind) => kind == BottleneckKind.Other
        ? "The largest lever is neither the order of the queue nor the beds, but something not in this history, such as doctors."
        : "The largest lever is not the order of the queue, but capacity: both beds and something else, such as doctors.";

    private static string DescribeWait(WaitParts wait)
    {
        var afterTriage = wait.UnknownMinutes > 0
            ? $"and {wait.OtherMinutes + wait.UnknownMinutes:0.#} for what this history cannot tell"
            : $"{wait.BedMinutes:0.#} for a bed, and {wait.OtherMinutes:0.#} for something else";
        return $"Patients waited {wait.Total():0.#} minutes on average: {wait.TriageMinutes:0.#} for triage, {afterTriage}.";
    }

    private static string Describe(Lever lever)
    {
        if (!IsNotable(lever))
            return $"With {lever.Name}, the mean wait would hardly have been shorter.";

        return IsClear(lever)
            ? $"With {lever.Name}, the mean wait would have been {Saving(lever)} shorter."
            : $"With {lever.Name}, the mean wait might have been {Saving(lever)} shorter, which is not clear of zero.";
    }

    private static string DescribeOrder(Lever? order) => order is not null && IsClear(order)
        ? $"The best safe order that was tried would have made it {Saving(order)} shorter, though some may wait longer."
        : "No safe order that was tried clearly shortens the mean wait. An order mostly moves waiting from some patients to others.";

    private static string Saving(Lever lever) =>
        $"{lever.MinutesSaved():0.#} minutes ({-lever.WaitChangeMinutes.High():0.#} to {-lever.WaitChangeMinutes.Low():0.#})";
}
