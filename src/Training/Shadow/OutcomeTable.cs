using Hospital.Policies.Sites;
using Hospital.Training.Fitting;
using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>What some patients went through, summed over one or more plays of the same history.</summary>
internal record struct OutcomeTotals(double Seen, double WaitMinutes, double Left, double InTarget, double Cost, double Hours)
{
    public static readonly Figure Wait = new(totals => totals.WaitMinutes, totals => totals.Seen);
    public static readonly Figure LeftShare = new(totals => totals.Left, totals => totals.Seen + totals.Left);
    public static readonly Figure TargetShare = new(totals => totals.InTarget, totals => totals.Seen + totals.Left);
    public static readonly Figure HourlyCost = new(totals => totals.Cost, totals => totals.Hours);

    public static OutcomeTotals operator +(OutcomeTotals a, OutcomeTotals b) =>
        new(a.Seen + b.Seen, a.WaitMinutes + b.WaitMinutes, a.Left + b.Left, a.InTarget + b.InTarget, a.Cost + b.Cost, a.Hours + b.Hours);

    /// <summary>A ratio of two sums.</summary>
    public sealed record Figure(Func<OutcomeTotals, double> Over, Func<OutcomeTotals, double> Under);
}

/// <summary>A judged period's totals by block and class. Its intervals are over the blocks, so they cover how weeks differ.</summary>
internal sealed class OutcomeTable(Unit unit, EvaluationPeriod period)
{
    private readonly OutcomeTotals[,] _totals = new OutcomeTotals[period.Blocks, unit.Classes.Length];
    private readonly OutcomeTotals[] _days = new OutcomeTotals[period.Blocks * period.BlockHours / 24];

    /// <summary>Each day's mean wait over all classes; not a number where nobody was seen.</summary>
    public IEnumerable<double> DailyWaitMinutes => _days.Select(day => day.WaitMinutes / day.Seen);

    public IEnumerable<double> WaitMinutesByBlock => ByBlock(null).Select(block => block.WaitMinutes / block.Seen);

    /// <summary>Adds one play of the history.</summary>
    public OutcomeTable Add(ReadOnlySpan<Visit> visits)
    {
        for (var block = 0; block < period.Blocks; block++)
            _totals[block, 0].Hours += period.BlockHours;
        foreach (var visit in visits)
        {
            if (period.BlockOf(visit.Came) is not (>= 0 and var block))
                continue;

            // One who never gets a bed and never leaves costs their wait to the end of the period.
            var (patients, wait) = (unit.Classes[visit.Class], double.IsFinite(visit.Wait) ? visit.Wait : period.To - visit.Came);
            var late = (60 * wait) - 1e-6 > patients.TargetMinutes;
            var cost = (patients.Cost.Exponent == 1 ? patients.Cost.Waiting * wait : 0)
                + (visit.Left ? patients.Cost.Leaving : 0) + (late ? patients.Cost.Late : 0)
                + (visit.WasSeen && double.IsFinite(visit.Gone) ? patients.Cost.InBed * (visit.Gone - visit.Seen) : 0);
            var totals = visit.WasSeen
                ? new OutcomeTotals(1, 60 * wait, 0, late ? 0 : 1, cost, 0)
                : new OutcomeTotals(0, 0, visit.Left ? 1 : 0, 0, cost, 0);
            _totals[block, visit.Class] += totals;
            _days[(int)((visit.Came - period.From) / 24)] += totals;
        }

        for (var c = 0; c < unit.Classes.Length; c++)
        {
            if (unit.Classes[c].Cost.Exponent != 1)
                AddQueueCost(visits, c);
        }

        return this;
    }

    public OutcomeTotals Sum(int? patientClass) => ByBlock(patientClass).Aggregate((a, b) => a + b);

    /// <param name="figure">What to estimate.</param>
    /// <param name="patientClass">Null for all classes.</param>
    public Estimate Of(OutcomeTotals.Figure figure, int? patientClass = null) => Estimate.Of(Linearised(figure, patientClass));

    /// <summary>This less another, paired by block.</summary>
    public Estimate Change(OutcomeTable from, OutcomeTotals.Figure figure, int? patientClass = null, double level = 0.95) =>
        Estimate.Of(Linearised(figure, patientClass).Zip(from.Linearised(figure, patientClass), (after, before) => after - before), level);

    /// <summary>One value for each block, whose mean is the ratio and whose spread is its error (the delta method).</summary>
    private IEnumerable<double> Linearised(OutcomeTotals.Figure figure, int? patientClass)
    {
        var all = Sum(patientClass);
        var (ratio, meanUnder) = (figure.Over(all) / figure.Under(all), figure.Under(all) / period.Blocks);
        return ByBlock(patientClass).Select(block => ratio + ((figure.Over(block) - (ratio * figure.Under(block))) / meanUnder));
    }

    private IEnumerable<OutcomeTotals> ByBlock(int? patientClass) => Enumerable.Range(0, period.Blocks).Select(block =>
        patientClass is { } c
            ? _totals[block, c]
            : Enumerable.Range(0, unit.Classes.Length).Select(each => _totals[block, each]).Aggregate((a, b) => a + b));

    private void AddQueueCost(ReadOnlySpan<Visit> visits, int patientClass)
    {
        var changes = new List<(double At, int By)>();
        foreach (var visit in visits)
        {
            if (visit.Class == patientClass && visit.Wait > 0)
                changes.AddRange((visit.Came, +1), (Math.Min(visit.Came + visit.Wait, Math.Max(visit.Came, period.To)), -1));
        }

        changes.Sort();
        var (cost, waiting) = (unit.Classes[patientClass].Cost, 0);
        for (var i = 0; i + 1 < changes.Count; i++)
        {
            if ((waiting += changes[i].By) > 0 && period.BlockOf(changes[i].At) is >= 0 and var block)
                _totals[block, patientClass].Cost += cost.Waiting * Math.Pow(waiting, cost.Exponent) * (changes[i + 1].At - changes[i].At);
        }
    }
}
