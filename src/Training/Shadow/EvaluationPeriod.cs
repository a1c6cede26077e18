using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Fitting;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Shadow;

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

    /// <exception cref="InvalidInputException">The history is too short.</exception>
    public static EvaluationPeriod Of(VisitLog log)
    {
        var blockWeeks = (int)Math.Max(1, Math.Ceiling(MinStaysPerBlock * MeanStayHours(log) / HourlyProfile.HoursPerWeek));
        var blockHours = HourlyProfile.HoursPerWeek * blockWeeks;
        var end = Math.Ceiling(log.LastArrivalHour);
        var blocks = (int)(end / blockHours);
        if (blocks < MinBlocks || log.Visits.Length < MinVisits)
        {
            throw new InvalidInputException(
                $"unit {log.Unit.Id} has {MessageText.Count(log.Visits.Length, "usable visit")} over {log.LastArrivalHour / HoursPerDay:0.#} days; "
                + $"shadow needs at least {MinVisits} over {MinBlocks * blockWeeks} weeks, and a year is best.");
        }

        var judgedBlocks = Math.Max(MinJudgedBlocks, blocks / 2);
        return new EvaluationPeriod(From: end - (judgedBlocks * blockHours), blockHours, judgedBlocks);
    }

    public bool Contains(double hours) => hours >= From && hours < To;

    /// <summary>For a time within the period.</summary>
    public int BlockOf(double hours) => (int)((hours - From) / BlockHours);

    private static double MeanStayHours(VisitLog log)
    {
        var ended = log.Visits.Where(visit => visit.WasAdmitted && double.IsFinite(visit.DepartureHour));
        return ended.Select(visit => visit.DepartureHour - visit.AdmissionHour).DefaultIfEmpty().Average();
    }
}
