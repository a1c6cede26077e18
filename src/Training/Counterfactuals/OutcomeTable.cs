using Hospital.Policies.Sites;
using Hospital.Training.Gate;
using Hospital.Training.Statistics;
using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Counterfactuals;

/// <summary>A judged period's totals by block and class. Its intervals are over the blocks, so they cover how weeks differ.</summary>
/// <remarks>Where a method takes a class, null means all of them together.</remarks>
internal sealed class OutcomeTable(Unit unit, EvaluationPeriod period)
{
    /// <summary>So that rounding does not make a wait of exactly the target late.</summary>
    private const double RoundingMinutes = 1e-6;

    private readonly OutcomeTotals[,] _byBlockAndClass = new OutcomeTotals[period.Blocks, unit.Classes.Length];
    private readonly OutcomeTotals[] _byDay = new OutcomeTotals[period.Blocks * period.BlockHours / HoursPerDay];

    /// <summary>Why the policy gave way to today's practice, if it did in any replay.</summary>
    public string? Fault { get; set; }

    /// <summary>A queue outgrew the simulator in some replay.</summary>
    public bool Overflowed { get; set; }

    /// <summary>Each day's mean wait over all classes; not a number where nobody was seen.</summary>
    public IEnumerable<double> DailyWaitMinutes => _byDay.Select(OutcomeTotals.Wait.Of);

    /// <summary>Adds the history as it happened, or one replay of it.</summary>
    /// <param name="visits">With their times.</param>
    /// <param name="placedIn">The unit whose areas they name, which prices overflow; null if they name none.</param>
    public void Add(ReadOnlySpan<Visit> visits, Unit? placedIn = null)
    {
        // Only the first class holds the hours, so that a sum over classes counts them once.
        for (var block = 0; block < period.Blocks; block++)
            _byBlockAndClass[block, 0].Hours += period.BlockHours;

        foreach (var visit in visits)
        {
            if (!period.Contains(visit.ArrivalHour))
                continue;

            var totals = TotalsOf(visit);
            if (placedIn is not null && visit.OverflowedIn(placedIn))
                totals += new OutcomeTotals { InOverflow = 1, Cost = placedIn.Classes[visit.Class].Cost.Overflow };

            _byBlockAndClass[period.BlockOf(visit.ArrivalHour), visit.Class] += totals;
            _byDay[(int)((visit.ArrivalHour - period.From) / HoursPerDay)] += totals;
        }

        foreach (var (patientClass, patients) in unit.Classes.Index())
        {
            if (!HasLinearWaitingCost(patients))
                AddQueueCost(visits, patientClass);
        }
    }

    public OutcomeTotals Sum(int? patientClass) => ByBlock(patientClass).Aggregate((sum, block) => sum + block);

    public Estimate Of(OutcomeTotals.Ratio figure, int? patientClass = null) => Estimate.Of(Samples(figure, patientClass));

    /// <summary>This less another, paired by block.</summary>
    public Estimate ChangeFrom(OutcomeTable other, OutcomeTotals.Ratio figure, int? patientClass = null) =>
        Estimate.Difference(Samples(figure, patientClass), other.Samples(figure, patientClass), sample => sample);

    /// <summary>What each class adds to a figure over all of them.</summary>
    public IEnumerable<double> PartsByClass(OutcomeTotals.Ratio figure)
    {
        var whole = figure.Denominator(Sum(patientClass: null));
        return unit.Classes.Select((_, patientClass) => whole > 0 ? figure.Numerator(Sum(patientClass)) / whole : 0);
    }

    /// <summary>For the gate, with a sample for each block.</summary>
    public PolicyEvidence ToEvidence()
    {
        var costs = Samples(OutcomeTotals.HourlyCost, patientClass: null);
        var classes = Enumerable.Range(0, unit.Classes.Length).Select(ToClassEvidence);
        return new PolicyEvidence([.. costs], [.. classes]) { Fault = Fault, Overflowed = Overflowed };
    }

    private static bool HasLinearWaitingCost(PatientClass patients) => patients.Cost.Exponent == 1;

    private ClassEvidence ToClassEvidence(int patientClass)
    {
        var totals = Sum(patientClass);
        return new ClassEvidence
        {
            Came = (long)(totals.Seen + totals.Left + totals.StillWaiting),
            Seen = (long)totals.Seen,
            WaitMinutes = [.. Samples(OutcomeTotals.WaitSoFar, patientClass)],
            LeftShare = [.. Samples(OutcomeTotals.LeftShare, patientClass)],

            // A history holds only those who were let in.
            BlockedShare = [.. new double[period.Blocks]],
        };
    }

    private OutcomeTotals TotalsOf(Visit visit)
    {
        // One who never gets a bed and never leaves has waited to the end of the period.
        var waitHours = double.IsFinite(visit.WaitHours) ? visit.WaitHours : period.To - visit.ArrivalHour;
        var waitMinutes = MinutesPerHour * waitHours;
        var isLate = unit.Classes[visit.Class].TargetMinutes is { } target && waitMinutes - RoundingMinutes > target;
        var cost = CostOf(visit, waitHours, isLate);

        if (visit.WasAdmitted)
        {
            return new OutcomeTotals
            {
                Seen = 1,
                SeenInTarget = isLate ? 0 : 1,
                WaitMinutes = waitMinutes,
                InLineMinutes = MinutesPerHour * (visit.AdmissionHour - visit.CallableHour),
                Cost = cost,
            };
        }

        if (visit.LeftUnseen)
            return new OutcomeTotals { Left = 1, Cost = cost };

        return new OutcomeTotals { StillWaiting = 1, StillWaitingMinutes = waitMinutes, Cost = cost };
    }

    private double CostOf(Visit visit, double waitHours, bool isLate)
    {
        var patients = unit.Classes[visit.Class];
        var cost = HasLinearWaitingCost(patients) ? patients.Cost.Waiting * waitHours : 0;
        if (visit.LeftUnseen)
            cost += patients.Cost.Leaving;
        if (isLate)
            cost += patients.Cost.Late;
        if (visit.WasAdmitted && double.IsFinite(visit.DepartureHour))
            cost += patients.Cost.InBed * (visit.DepartureHour - visit.AdmissionHour);

        return cost;
    }

    /// <summary>A cost that is a power of the queue's length belongs to no one visit, so it is summed over time.</summary>
    private void AddQueueCost(ReadOnlySpan<Visit> visits, int patientClass)
    {
        var cost = unit.Classes[patientClass].Cost;
        var changes = QueueChanges(visits, patientClass);
        var waiting = 0;
        foreach (var (change, next) in changes.Zip(changes.Skip(1)))
        {
            waiting += change.By;
            if (waiting <= 0 || !period.Contains(change.At))
                continue;

            var hourlyCost = cost.Waiting * Math.Pow(waiting, cost.Exponent);
            _byBlockAndClass[period.BlockOf(change.At), patientClass].Cost += hourlyCost * (next.At - change.At);
        }
    }

    /// <summary>In order of time.</summary>
    private List<QueueChange> QueueChanges(ReadOnlySpan<Visit> visits, int patientClass)
    {
        var changes = new List<QueueChange>();
        foreach (var visit in visits)
        {
            if (visit.Class != patientClass || visit.WaitHours <= 0)
                continue;

            var waitEnds = Math.Min(visit.ArrivalHour + visit.WaitHours, Math.Max(visit.ArrivalHour, period.To));
            changes.Add(new QueueChange(visit.ArrivalHour, By: +1));
            changes.Add(new QueueChange(waitEnds, By: -1));
        }

        changes.Sort((one, other) => one.At.CompareTo(other.At));
        return changes;
    }

    /// <summary>One value for each block, whose mean is the ratio and whose spread is its error (the delta method).</summary>
    private IEnumerable<double> Samples(OutcomeTotals.Ratio figure, int? patientClass)
    {
        var all = Sum(patientClass);
        var ratio = figure.Of(all);
        var meanDenominator = figure.Denominator(all) / period.Blocks;
        foreach (var block in ByBlock(patientClass))
        {
            var residual = figure.Numerator(block) - (ratio * figure.Denominator(block));
            yield return ratio + (residual / meanDenominator);
        }
    }

    private IEnumerable<OutcomeTotals> ByBlock(int? patientClass)
    {
        for (var block = 0; block < period.Blocks; block++)
            yield return patientClass is { } index ? _byBlockAndClass[block, index] : AllClassesIn(block);
    }

    private OutcomeTotals AllClassesIn(int block)
    {
        var sum = default(OutcomeTotals);
        for (var patientClass = 0; patientClass < unit.Classes.Length; patientClass++)
            sum += _byBlockAndClass[block, patientClass];

        return sum;
    }

    private readonly record struct QueueChange(double At, int By);
}
