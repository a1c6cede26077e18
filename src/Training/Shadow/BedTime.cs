using System.Text.Json.Serialization;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Shadow;

/// <summary>Mean numbers of beds, by what they were taken up with.</summary>
internal readonly record struct BedUse(double Care, double Boarding, double Turnover)
{
    public double Total() => Care + Boarding + Turnover;
}

/// <summary>Where the beds' time went in the judged period. What the history does not show is null, and counted as care.</summary>
/// <param name="BoardingShare">Of the time for which beds were taken up.</param>
/// <param name="TurnoverShare">Of the same. It shows only where patients wait for beds.</param>
/// <param name="TurnoverMinutes">From a departure until the bed was filled.</param>
/// <param name="ByHourOfDay">From local midnight.</param>
internal sealed record BedTime(
    double? BoardingShare, double? TurnoverShare, double? TurnoverMinutes, [property: JsonIgnore] IReadOnlyList<BedUse> ByHourOfDay)
{
    private const int SamplesPerHour = 6;

    public static BedTime Of(QueueAnalysis queue, EvaluationPeriod period)
    {
        var byHour = UseByHourOfDay(queue, period);
        var total = Math.Max(double.Epsilon, byHour.Sum(use => use.Total()));
        var showsTurnover = queue.Bottleneck.InvolvesBeds;
        return new BedTime(
            BoardingShare: queue.Log.HasBoardingTimes ? byHour.Sum(use => use.Boarding) / total : null,
            TurnoverShare: showsTurnover ? byHour.Sum(use => use.Turnover) / total : null,
            TurnoverMinutes: showsTurnover ? MinutesPerHour * queue.TurnoverHours : null,
            byHour);
    }

    private static List<BedUse> UseByHourOfDay(QueueAnalysis queue, EvaluationPeriod period)
    {
        var admitted = Array.FindAll(queue.Log.Visits, visit => visit.WasAdmitted);
        var care = new Spells(admitted, visit => visit.AdmissionHour, visit => visit.DepartureHour - visit.BoardingHours);
        var boarding = new Spells(admitted, visit => visit.DepartureHour - visit.BoardingHours, visit => visit.DepartureHour);
        var turnover = new Spells(admitted, visit => visit.DepartureHour, visit => visit.DepartureHour + queue.TurnoverHours);

        var sampleCount = (int)(SamplesPerHour * (period.To - period.From));
        var samples = Enumerable.Range(0, sampleCount).Select(sample => period.From + ((sample + 0.5) / SamplesPerHour));
        var byHour = samples.ToLookup(queue.Log.HourOfDay);
        return [.. Enumerable.Range(0, HoursPerDay).Select(UseAt)];

        BedUse UseAt(int hourOfDay) => new(Mean(care, hourOfDay), Mean(boarding, hourOfDay), Mean(turnover, hourOfDay));

        double Mean(Spells spells, int hourOfDay) => byHour[hourOfDay].Average(spells.CountAt);
    }
}
