using System.Collections.Immutable;
using Hospital.Policies.Durations;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Crowding;

/// <summary>
/// A unit as a Markov chain on head counts: one pool of beds, constant arrivals, and discharge rates that follow the crowd.
/// </summary>
internal sealed class SlowdownChain
{
    private const int MostCounted = 5000;
    private const int LongestQueue = 100;

    private readonly double[][] _dischargeRates;
    private readonly double[] _blockedCosts;
    private readonly Cost[] _costs;

    public SlowdownChain(Unit unit)
    {
        if (unit.Classes.Length < 2)
            throw new PolicyNotApplicableException("it has one class, so there is nothing to choose between.");
        if (unit.Areas.Length > 1
            || (!unit.Nurses.IsEmpty && (unit.Need.Parts.Distinct().Count() > 1 || unit.Nurses.Distinct().Count() > 1)))
            throw new PolicyNotApplicableException("it needs one pool of beds, with no areas, and the same nursing for every class and shift.");

        (Unit, Classes, Beds) = (unit, unit.Classes.Length, (int)(unit.Capacity() + 1e-9));
        Arrivals = [.. unit.Classes.Select(c => c.NeededArrivals().Mean)];
        Leaving = [.. unit.Classes.Select(c => c.LeavingRate)];
        Most = [.. unit.Classes.Select(c => Math.Max(1, c.Limit ?? Beds + Math.Min(LongestQueue, QueueNeeded(c))))];
        if (Beds == 0 || Most.Max() > MostCounted)
            throw new PolicyNotApplicableException($"it needs from 1 to {MostCounted:N0} beds, and limits no higher.");

        _dischargeRates =
        [
            .. unit.Classes.Select((c, i) => Enumerable.Range(0, Most[i] + 1).Select(x => DischargeRate.Of(c, x)).ToArray()),
        ];
        _costs = [.. unit.Classes.Select(c => c.Cost)];

        // Where only the model has a limit, a patient turned away costs what one more in so long a queue would. Else starving a class
        // would be free.
        _blockedCosts =
        [
            .. unit.Classes.Select((c, i) => Arrivals[i] * (c.Limit is null
                ? 2 * MarginalWaitingCost(i, Most[i]) / Math.Max(Leaving[i], Beds / (c.NeededStay().MeanHours * Most.Sum()))
                : c.Cost.Blocked)),
        ];
    }

    public Unit Unit { get; }

    public int Classes { get; }

    public int Beds { get; }

    /// <summary>The beds as a part of the state: none where preemption makes it irrelevant who holds them.</summary>
    public int HeldBeds => Unit.Preemptive ? 0 : Beds;

    /// <summary>By class, the most present (κ).</summary>
    public ImmutableArray<int> Most { get; }

    public ImmutableArray<double> Arrivals { get; }

    public ImmutableArray<double> Leaving { get; }

    /// <summary>What makes the chain only an approximation of the unit; null where it is the unit.</summary>
    public string? Inexact => Unit.Classes.Select(c => c switch
    {
        { Stay: not Exponential } or { Patience: not (null or Exponential) } => "a stay or patience that is not exponential",
        { Arrivals.Values.Length: > 1 } => "arrivals that vary by hour",
        { Slowdown: not (null or Slowdown.ByCrowd) } => "a slowdown other than ratePerPatient",
        { Cost.Late: > 0, TargetMinutes: not null } or { MaxWaitMinutes: not null } =>
            "a late cost or maxWaitMinutes, which depend on the clock",
        { Limit: null } when QueueNeeded(c) > LongestQueue => "no limit, and a queue that can grow very long",
        _ => null,
    } is { } why ? $"class {MessageText.Quote(c.Id)} has {why}" : null).OfType<string>().FirstOrDefault();

    public double DischargeRateAt(int patientClass, int present) => _dischargeRates[patientClass][present];

    public double MarginalWaitingCost(int c, int waiting) =>
        (_costs[c].Waiting * (Math.Pow(waiting, _costs[c].Exponent) - Math.Pow(waiting - 1, _costs[c].Exponent)))
            + (Leaving[c] * _costs[c].Leaving);

    public double CostRate(int c, double present, double inBed)
    {
        var (cost, waiting) = (_costs[c], present - inBed);
        return (cost.Waiting * (cost.Exponent == 1 ? waiting : Math.Pow(waiting, cost.Exponent))) + (cost.InBed * inBed)
            + (cost.Leaving * Leaving[c] * waiting) + (present >= Most[c] ? _blockedCosts[c] : 0);
    }

    /// <summary>The classes from first to last: protected ones, and then by score.</summary>
    public void Order(ReadOnlySpan<double> scores, Span<int> order)
    {
        for (var c = 0; c < order.Length; c++)
        {
            var place = c;
            for (; place > 0 && Unit.Classes[order[place - 1]] is { Protected: false }
                && (Unit.Classes[c].Protected || scores[c] > scores[order[place - 1]]); place--)
                order[place] = order[place - 1];
            order[place] = c;
        }
    }

    /// <summary>Gives the free beds, and with preemption all of them, to the classes in order.</summary>
    public void Fill(ReadOnlySpan<int> present, Span<int> inBed, ReadOnlySpan<int> order)
    {
        var free = Beds;
        for (var c = 0; c < inBed.Length; c++)
            free -= inBed[c] = Unit.Preemptive ? 0 : inBed[c];
        foreach (var c in order)
        {
            var admitted = Math.Min(free, present[c] - inBed[c]);
            (inBed[c], free) = (inBed[c] + admitted, free - admitted);
        }
    }

    // The queue that is passed less than once in ten million, by the load or else by those who leave.
    private int QueueNeeded(PatientClass patients)
    {
        var load = Unit.Classes.Sum(c => c.NeededArrivals().Mean / Math.Max(1e-12, DischargeRate.Of(c, Beds + 30))) / Beds;
        var stranded = patients.NeededArrivals().Mean / patients.LeavingRate;
        return (int)Math.Min(
            load < 1 ? Math.Max(10, Math.Log(1e-7) / Math.Log(load)) : int.MaxValue,
            patients.Patience is null ? int.MaxValue : stranded + (6 * Math.Sqrt(stranded)) + 8);
    }
}
