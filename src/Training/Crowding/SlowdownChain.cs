using System.Collections.Immutable;
using Hospital.Policies.Durations;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Crowding;

/// <summary>
/// A unit as a Markov chain on head counts: one pool of beds, constant arrivals, and discharge rates that follow the crowd.
/// </summary>
/// <remarks>
/// The model of Dong, Görgülü and Sarhangian, "Multiclass Queue Scheduling Under Slowdown", §3.1. Rates and costs are for each hour.
/// </remarks>
internal sealed class SlowdownChain
{
    private const int MaxHeadCount = 5000;

    /// <summary>Where the chain cuts off the queue of a class that has no limit of its own.</summary>
    private const int MaxQueue = 100;

    private readonly Cost[] _costs;

    // By class, then by the number present.
    private readonly double[][] _dischargeRates;

    // By class, while it is at its largest head count.
    private readonly double[] _blockedCostRates;

    /// <exception cref="PolicyNotApplicableException">No such chain describes the unit.</exception>
    public SlowdownChain(Unit unit)
    {
        if (unit.Classes.Length < 2)
            throw new PolicyNotApplicableException("it has one class, so there is nothing to choose between.");
        if (!IsOnePool(unit))
        {
            throw new PolicyNotApplicableException(
                "it needs one pool of beds, with no areas, and the same nursing for every class and shift.");
        }

        Unit = unit;
        ClassCount = unit.Classes.Length;
        Beds = (int)(unit.Capacity() + 1e-9);
        ArrivalRates = [.. unit.Classes.Select(patients => patients.RequiredArrivals().Mean)];
        LeavingRates = [.. unit.Classes.Select(patients => patients.LeavingRate)];
        MaxPresent = [.. unit.Classes.Select(LargestHeadCount)];
        if (Beds == 0 || MaxPresent.Max() > MaxHeadCount)
            throw new PolicyNotApplicableException($"it needs from 1 to {MaxHeadCount:N0} beds, and limits no higher.");

        _costs = [.. unit.Classes.Select(patients => patients.Cost)];
        _dischargeRates = [.. Classes.Select(TabulateDischargeRates)];
        _blockedCostRates = [.. Classes.Select(c => ArrivalRates[c] * CostOfBlocking(c))];
    }

    public Unit Unit { get; }

    public int ClassCount { get; }

    /// <summary>The index of each class.</summary>
    public IEnumerable<int> Classes => Enumerable.Range(0, ClassCount);

    public int Beds { get; }

    /// <summary>The beds as a part of the state: none where preemption makes it irrelevant who holds them.</summary>
    public int BedsInState => Unit.Preemptive ? 0 : Beds;

    /// <summary>By class, the head count at which arrivals are turned away (κ).</summary>
    public ImmutableArray<int> MaxPresent { get; }

    public ImmutableArray<double> ArrivalRates { get; }

    /// <summary>By class, for each patient who waits.</summary>
    public ImmutableArray<double> LeavingRates { get; }

    /// <summary>What makes the chain only an approximation of the unit; null where it is the unit.</summary>
    public string? WhyInexact()
    {
        if (Unit.BedsVary)
            return "it has turnoverMinutes or staffedBeds";

        foreach (var patients in Unit.Classes)
        {
            if (FeatureLeftOut(patients) is { } feature)
                return $"class {MessageText.Quote(patients.Id)} has {feature}";
        }

        return null;
    }

    /// <summary>For each patient in a bed.</summary>
    public double DischargeRateAt(int patientClass, int present) => _dischargeRates[patientClass][present];

    /// <summary>What the last of so many waiting patients adds to the cost, with the risk that they leave.</summary>
    public double MarginalWaitingCost(int patientClass, int waiting)
    {
        var cost = _costs[patientClass];
        var growth = Math.Pow(waiting, cost.Exponent) - Math.Pow(waiting - 1, cost.Exponent);
        return (cost.Waiting * growth) + (LeavingRates[patientClass] * cost.Leaving);
    }

    public double CostRate(int patientClass, double present, double inBed)
    {
        var cost = _costs[patientClass];
        var waiting = present - inBed;
        var waitingCost = cost.Waiting * (cost.Exponent == 1 ? waiting : Math.Pow(waiting, cost.Exponent));
        var inBedCost = cost.InBed * inBed;
        var leavingCost = cost.Leaving * LeavingRates[patientClass] * waiting;
        var blockedCost = present >= MaxPresent[patientClass] ? _blockedCostRates[patientClass] : 0;
        return waitingCost + inBedCost + leavingCost + blockedCost;
    }

    /// <summary>Writes the classes from first to last: protected ones, and then by score. Ties keep the listed order.</summary>
    public void Order(ReadOnlySpan<double> scores, Span<int> order)
    {
        // An insertion sort: it is stable, and allocates nothing.
        for (var c = 0; c < order.Length; c++)
        {
            var position = c;
            while (position > 0 && Overtakes(c, order[position - 1], scores))
            {
                order[position] = order[position - 1];
                position--;
            }

            order[position] = c;
        }
    }

    /// <summary>Gives the free beds, and with preemption all of them, to the classes in order.</summary>
    public void FillBeds(ReadOnlySpan<int> present, Span<int> inBed, ReadOnlySpan<int> order)
    {
        var free = Beds;
        for (var c = 0; c < inBed.Length; c++)
        {
            if (Unit.Preemptive)
                inBed[c] = 0;
            free -= inBed[c];
        }

        foreach (var c in order)
        {
            var admitted = Math.Min(free, present[c] - inBed[c]);
            inBed[c] += admitted;
            free -= admitted;
        }
    }

    private static bool IsOnePool(Unit unit)
    {
        if (unit.Areas.Length > 1)
            return false;
        if (unit.Nurses.IsEmpty)
            return true;

        var sameForEveryClass = unit.Need.Parts.Distinct().Count() == 1;
        var sameForEveryShift = unit.Nurses.Distinct().Count() == 1;
        return sameForEveryClass && sameForEveryShift;
    }

    private bool Overtakes(int later, int earlier, ReadOnlySpan<double> scores) =>
        !Unit.Classes[earlier].Protected && (Unit.Classes[later].Protected || scores[later] > scores[earlier]);

    private string? FeatureLeftOut(PatientClass patients) => patients switch
    {
        { Triage: not null } => "a time in triage",
        { Stay: not Exponential } or { Patience: not (null or Exponential) } => "a stay or patience that is not exponential",
        { Arrivals.Values.Length: > 1 } => "arrivals that vary by hour",
        { Slowdown: not (null or Slowdown.ByCrowd) } => "a slowdown other than ratePerPatient",
        { Cost.Late: > 0, TargetMinutes: not null } or { MaxWaitMinutes: not null } =>
            "a late cost or maxWaitMinutes, which depend on the clock",
        { Limit: null } when LongestLikelyQueue(patients) > MaxQueue => "no limit, and a queue that can grow very long",
        _ => null,
    };

    private double[] TabulateDischargeRates(int patientClass)
    {
        var headCounts = Enumerable.Range(0, MaxPresent[patientClass] + 1);
        return [.. headCounts.Select(present => DischargeRate.Of(Unit.Classes[patientClass], present))];
    }

    /// <summary>What it costs to turn one patient away.</summary>
    private double CostOfBlocking(int patientClass)
    {
        var patients = Unit.Classes[patientClass];
        if (patients.Limit is not null)
            return patients.Cost.Blocked;

        // Where only the chain has a limit, a patient turned away costs what one more in so long a queue would.
        // Otherwise starving a class would be free.
        var admissionRate = Beds / (patients.RequiredStay().MeanHours * MaxPresent.Sum());
        var rateOutOfQueue = Math.Max(LeavingRates[patientClass], admissionRate);
        return 2 * MarginalWaitingCost(patientClass, MaxPresent[patientClass]) / rateOutOfQueue;
    }

    private int LargestHeadCount(PatientClass patients)
    {
        var limit = patients.Limit ?? Beds + Math.Min(MaxQueue, LongestLikelyQueue(patients));
        return Math.Max(1, limit);
    }

    /// <summary>The queue that is passed less than once in ten million, by the load or else by those who leave.</summary>
    private int LongestLikelyQueue(PatientClass patients) => (int)Math.Min(QueueBoundByLoad(), QueueBoundByLeaving(patients));

    private double QueueBoundByLoad()
    {
        const int CrowdedQueue = 30;
        const int ShortestBound = 10;
        const double NegligibleChance = 1e-7;

        var utilisation = Unit.Classes.Sum(LoadWhenCrowded) / Beds;

        // The queue's tail is geometric: the chance of passing n is about the utilisation to the power n.
        return utilisation < 1 ? Math.Max(ShortestBound, Math.Log(NegligibleChance) / Math.Log(utilisation)) : int.MaxValue;

        double LoadWhenCrowded(PatientClass patients) =>
            patients.RequiredArrivals().Mean / Math.Max(1e-12, DischargeRate.Of(patients, Beds + CrowdedQueue));
    }

    private static double QueueBoundByLeaving(PatientClass patients)
    {
        const int StandardDeviations = 6;
        const int MarginForSmallMeans = 8;

        if (patients.Patience is null)
            return int.MaxValue;

        // Even if nobody is ever admitted, the queue is only Poisson with this mean.
        var meanQueue = patients.RequiredArrivals().Mean / patients.LeavingRate;
        return meanQueue + (StandardDeviations * Math.Sqrt(meanQueue)) + MarginForSmallMeans;
    }
}
