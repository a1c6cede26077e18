using Hospital.Policies.Input;
using Hospital.Training.Fitting;
using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Counterfactuals;

/// <summary>The later part of a history, which is judged, in blocks of whole weeks long enough to be nearly independent.</summary>
/// <param name="From">In the log's hours. Training sees only what came before.</param>
/// <param name="BlockHours">A week, or more where stays are long.</param>
/// <param name="Blocks">At least three.</param>
internal sealed record EvaluationPeriod(double From, int BlockHours, int Blocks)
{
    private const int MinTrainedBlocks = 2;
    private const int MinJudgedBlocks = 3;
    private const int MinBlocks = MinTrainedBlocks + MinJudgedBlocks;
    private const int MinVisits = MinBlocks * SiteFit.MinVisits;

    /// <summary>A block lasts at least this many mean stays, so that few of its patients are still there in the next.</summary>
    private const int MinStaysPerBlock = 4;

    public double To => From + (Blocks * BlockHours);

    /// <summary>Why a history is too short to judge a policy on; null if it will do.</summary>
    public static string? WhyTooShort(VisitLog log)
    {
        var minHours = MinBlocks * BlockHoursOf(log);
        if (Math.Ceiling(log.LastArrivalHour) >= minHours && log.Visits.Length >= MinVisits)
            return null;

        var visits = MessageText.Count(log.Visits.Length, "usable visit");
        return $"unit {log.Unit.Id} has {visits} over {log.LastArrivalHour / HoursPerDay:0.#} days; "
            + $"shadow needs at least {MinVisits} over {minHours / HoursPerWeek} weeks, and a year is best.";
    }

    /// <exception cref="InvalidInputException">The history is too short.</exception>
    public static EvaluationPeriod Of(VisitLog log)
    {
        if (WhyTooShort(log) is { } shortage)
            throw new InvalidInputException(shortage);

        var blockHours = BlockHoursOf(log);
        var end = Math.Ceiling(log.LastArrivalHour);
        var judgedBlocks = Math.Max(MinJudgedBlocks, (int)(end / blockHours) / 2);
        return new EvaluationPeriod(From: end - (judgedBlocks * blockHours), blockHours, judgedBlocks);
    }

    public bool Contains(double hours) => hours >= From && hours < To;

    /// <summary>For a time within the period.</summary>
    public int BlockOf(double hours) => (int)((hours - From) / BlockHours);

    private static int BlockHoursOf(VisitLog log) =>
        HoursPerWeek * (int)Math.Max(1, Math.Ceiling(MinStaysPerBlock * log.MeanStayHours() / HoursPerWeek));
}
