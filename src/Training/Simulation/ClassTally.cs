using System.Runtime.CompilerServices;
using Hospital.Policies.Sites;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Simulation;

/// <summary>One class's head counts in a run, and what they have added up to since measuring began.</summary>
internal sealed class ClassTally(PatientClass patients)
{
    /// <summary>So that rounding does not make a wait of exactly the target late.</summary>
    private const double RoundingHours = 1e-9;

    private readonly double _lateAfterHours = ((patients.TargetMinutes ?? double.PositiveInfinity) / MinutesPerHour) + RoundingHours;
    private readonly double _costExponent = patients.Cost.Exponent;
    private readonly WaitHistogram _waits = new();
    private double _countedUntil;
    private Sums _sums;

    public int Waiting { get; private set; }

    public int InBed { get; private set; }

    public int Present => Waiting + InBed;

    /// <summary>Patient-hours of waiting, up to the last change.</summary>
    public double WaitingHours => _sums.WaitingHours;

    /// <summary>Counts the time since the last change, and then adds to the head counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(double now, int waiting, int inBed)
    {
        var hours = now - _countedUntil;
        _sums.WaitingHours += hours * Waiting;
        _sums.BedHours += hours * InBed;
        if (_costExponent != 1)
            _sums.PoweredWaitingHours += hours * (_costExponent == 2 ? (double)Waiting * Waiting : Math.Pow(Waiting, _costExponent));

        _countedUntil = now;
        Waiting += waiting;
        InBed += inBed;
    }

    public void Came() => _sums.Came++;

    public void Blocked() => _sums.Blocked++;

    public void PlacedInOverflow() => _sums.InOverflow++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seen(double waitedHours)
    {
        _sums.Seen++;
        _sums.SeenWaitHours += waitedHours;
        _sums.SeenLate += OneIfLate(waitedHours);
        _waits.Add(waitedHours);
    }

    public void Left(double waitedHours)
    {
        _sums.Left++;
        _sums.LeftLate += OneIfLate(waitedHours);
    }

    /// <summary>A patient who still waits as the run ends counts all the same, or a starved class would look punctual.</summary>
    public void StillWaits(double waitedHours)
    {
        _sums.StillWaiting++;
        _sums.StillWaitingHours += waitedHours;
        _sums.StillWaitingLate += OneIfLate(waitedHours);
    }

    /// <summary>Forgets the sums, and keeps the head counts.</summary>
    public void Restart(double now)
    {
        Change(now, waiting: 0, inBed: 0);
        _sums = default;
        _waits.Clear();
    }

    public ClassRun ToClassRun(double hours, double firstHalfWaitingHours) => new()
    {
        Came = _sums.Came,
        Seen = _sums.Seen,
        Cost = TotalCost() / hours,
        Waiting = _sums.WaitingHours / hours,
        FirstHalfWaiting = 2 * firstHalfWaitingHours / hours,
        InBed = _sums.BedHours / hours,
        WaitMinutes = MinutesPerHour * _sums.SeenWaitHours / _sums.Seen,
        WaitSoFarMinutes = MinutesPerHour * (_sums.SeenWaitHours + _sums.StillWaitingHours) / (_sums.Seen + _sums.StillWaiting),
        Wait90Minutes = _sums.Seen == 0 ? double.NaN : MinutesPerHour * _waits.QuantileHours(0.9),
        WithinTargetShare = (double)(_sums.Seen - _sums.SeenLate) / (_sums.Seen + _sums.Left + _sums.StillWaitingLate),
        LeftShare = (double)_sums.Left / (_sums.Seen + _sums.Left),
        OverflowShare = (double)_sums.InOverflow / _sums.Seen,
        BlockedShare = (double)_sums.Blocked / _sums.Came,
    };

    // A number to add, because a branch on it would be mispredicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OneIfLate(double waitedHours) => waitedHours > _lateAfterHours ? 1 : 0;

    private double TotalCost()
    {
        var prices = patients.Cost;
        var waitingHours = _costExponent == 1 ? _sums.WaitingHours : _sums.PoweredWaitingHours;
        var late = _sums.SeenLate + _sums.LeftLate + _sums.StillWaitingLate;
        return (prices.Waiting * waitingHours)
            + (prices.InBed * _sums.BedHours)
            + (prices.Leaving * _sums.Left)
            + (prices.Late * late)
            + (prices.Blocked * _sums.Blocked)
            + (prices.Overflow * _sums.InOverflow);
    }

    private struct Sums
    {
        // Head counts, summed over time. The powered one is of the number waiting to the cost's exponent.
        public double WaitingHours;
        public double PoweredWaitingHours;
        public double BedHours;

        // Patients, by what became of them.
        public long Came;
        public long Blocked;
        public long Seen;
        public long SeenLate;
        public long InOverflow;
        public long Left;
        public long LeftLate;
        public long StillWaiting;
        public long StillWaitingLate;

        // Their waits.
        public double SeenWaitHours;
        public double StillWaitingHours;
    }
}
