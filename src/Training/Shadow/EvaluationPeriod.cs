using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Fitting;

namespace Hospital.Training.Shadow;

/// <summary>The later part of a history, which is judged, in blocks of whole weeks that are long enough to be nearly independent.</summary>
/// <param name="From">In the log's hours. Training sees only what came before.</param>
/// <param name="BlockHours">A week, or more where stays are long.</param>
/// <param name="Blocks">At least three.</param>
internal sealed record EvaluationPeriod(double From, int BlockHours, int Blocks)
{
    private const int FewestTrained = 2;
    private const int FewestJudged = 3;
    private const int FewestVisits = 5 * SiteFit.FewestVisits;

    public double To => From + (Blocks * BlockHours);

    public static EvaluationPeriod Of(VisitLog log)
    {
        var stay = log.Visits.Where(visit => visit.WasSeen && double.IsFinite(visit.Gone))
            .Select(visit => visit.Gone - visit.Seen).DefaultIfEmpty().Average();
        var block = HourlyProfile.Week * (int)Math.Max(1, Math.Ceiling(4 * stay / HourlyProfile.Week));
        var blocks = (int)(Math.Ceiling(log.Hours) / block);
        if (blocks < FewestTrained + FewestJudged || log.Visits.Length < FewestVisits)
        {
            throw new InvalidInputException(
                $"unit {log.Unit.Id} has {MessageText.Count(log.Visits.Length, "usable visit")} over {log.Hours / 24:0.#} days; "
                    + "shadow needs at least "
                + $"{FewestVisits} over {(FewestTrained + FewestJudged) * block / HourlyProfile.Week} weeks, and a year is best.");
        }

        var judged = Math.Max(FewestJudged, blocks / 2);
        return new EvaluationPeriod(Math.Ceiling(log.Hours) - (judged * block), block, judged);
    }

    /// <summary>Negative outside the period.</summary>
    public int BlockOf(double hours) => hours < From || hours >= To ? -1 : (int)((hours - From) / BlockHours);
}
