using Hospital.Training.Statistics;
using Hospital.Training.Visits;
using MathNet.Numerics.LinearAlgebra;

namespace Hospital.Training.Bottlenecks;

/// <summary>How much of an area's bottleneck a patient of each class takes up, where its average patient takes 1.</summary>
internal static class ClassWork
{
    /// <summary>Keeps a class from being free.</summary>
    private const double MinWork = 0.05;

    private const int MinStaysInArea = 30;

    /// <summary>A run starts at an admission that leaves so many in line, so that it seldom ends for want of patients.</summary>
    private const int MinInLine = 4;

    /// <summary>A run is an hour's admissions, and at least so many, so that its first patient's work is done within it.</summary>
    private const int MinRunLength = 8;

    /// <summary>The stays count as much as so many runs of each class.</summary>
    private const double WeightOfStays = 40;

    /// <summary>By class. It follows the stay, unless the bottleneck is not beds and the history shows otherwise.</summary>
    public static double[] Of(QueueAnalysis queue, AreaHistory area)
    {
        var byStay = WithMeanOfOne(BedHours(queue, area), area);
        return queue.Bottleneck.Kind == BottleneckKind.Other ? WithMeanOfOne(ByDelayToOthers(queue.Log, area, byStay), area) : byStay;
    }

    private static double[] WithMeanOfOne(double[] work, AreaHistory area)
    {
        var mean = area.Admitted.Select(visit => work[visit.Class]).DefaultIfEmpty().Average();
        return Array.ConvertAll(work, amount => mean > 0 ? Math.Max(MinWork, amount / mean) : 1);
    }

    /// <summary>Each class's mean stay in an area, and the turnover after it.</summary>
    private static double[] BedHours(QueueAnalysis queue, AreaHistory area)
    {
        var inArea = area.Admitted.Where(visit => visit.HasWholeStay).ToLookup(visit => visit.Class);
        var inUnit = queue.Log.Visits.Where(visit => visit.HasWholeStay).ToLookup(visit => visit.Class);
        var ofAllClasses = queue.Log.MeanStayHours();
        return [.. queue.Log.Unit.Classes.Select((_, patientClass) => MeanStay(patientClass) + queue.TurnoverHours)];

        double MeanStay(int patientClass)
        {
            var visits = inArea[patientClass].Count() >= MinStaysInArea ? inArea[patientClass] : inUnit[patientClass];
            return visits.Select(visit => visit.StayHours).DefaultIfEmpty(ofAllClasses).Average();
        }
    }

    /// <summary>
    /// While the line never empties, a run of admissions lasts as long as its patients' work. A slow run lets more urgent patients come,
    /// so only the class of its first patient, which was chosen beforehand, is taken as evidence (an instrumental variable).
    /// </summary>
    private static double[] ByDelayToOthers(VisitLog log, AreaHistory area, double[] byStay)
    {
        var prior = Vector<double>.Build.Dense(byStay);
        var products = WeightOfStays * Matrix<double>.Build.DenseIdentity(byStay.Length);
        var moments = Vector<double>.Build.Dense(byStay.Length);
        var runLength = Math.Max(MinRunLength, (int)(area.Admitted.Count / log.LastArrivalHour));

        // Each hour of the day has its own staff, and so its own pace.
        foreach (var runs in BusyRuns(area, runLength).GroupBy(run => log.HourOfDay(run.Patients[0].AdmissionHour)))
        {
            var meanHours = runs.Average(run => run.Hours);
            if (meanHours == 0)
                continue;

            var firsts = CentredCounts(runs.Select(run => run.Patients[..1]), byStay.Length);
            var all = CentredCounts(runs.Select(run => run.Patients), byStay.Length);
            var extraWork = Vector<double>.Build.DenseOfEnumerable(runs.Select(run => runLength * ((run.Hours / meanHours) - 1)));
            products += firsts.TransposeThisAndMultiply(all);
            moments += firsts.TransposeThisAndMultiply(extraWork - (all * prior));
        }

        return (prior + products.Solve(moments)).ToArray();
    }

    private static IEnumerable<Run> BusyRuns(AreaHistory area, int length)
    {
        var admitted = area.Admitted.ToArray();
        var leftInLine = Array.ConvertAll(admitted, visit => area.InLine.CountAt(visit.AdmissionHour));
        for (var first = 0; first + length < admitted.Length; first++)
        {
            if (leftInLine[first] < MinInLine || leftInLine.AsSpan(first, length).Contains(0))
                continue;

            var hours = admitted[first + length].AdmissionHour - admitted[first].AdmissionHour;
            yield return new Run(new ArraySegment<Visit>(admitted, first, length), hours);
        }
    }

    /// <summary>A row for each group of patients and a column for each class, less the column's mean.</summary>
    private static Matrix<double> CentredCounts(IEnumerable<ArraySegment<Visit>> groups, int classes)
    {
        var listed = groups.ToList();
        var counts = Matrix<double>.Build.Dense(listed.Count, classes);
        foreach (var (row, patients) in listed.Index())
        {
            foreach (var patient in patients)
                counts[row, patient.Class]++;
        }

        return counts.CentredColumns();
    }

    /// <param name="Patients">In order of admission.</param>
    /// <param name="Hours">From the first one's admission to the admission after the last.</param>
    private readonly record struct Run(ArraySegment<Visit> Patients, double Hours);
}
