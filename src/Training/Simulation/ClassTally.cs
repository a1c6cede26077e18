using System.Runtime.CompilerServices;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>One class's head counts in a run, and what they have added up to since measuring began.</summary>
internal sealed class ClassTally(PatientClass patients)
{
    private readonly double _targetHours = (patients.TargetMinutes / 60) + 1e-9 ?? double.PositiveInfinity;
    private readonly double _exponent = patients.Cost.Exponent;
    private readonly WaitHistogram _waits = new();
    private double _countedTo;
    private Sums _sums;

    public int Waiting { get; private set; }

    public int InBed { get; private set; }

    public int Present => Waiting + InBed;

    /// <summary>Patient-hours of waiting, up to the last change.</summary>
    public double WaitingHours => _sums.WaitingHours;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(double now, int waiting, int inBed)
    {
        var hours = now - _countedTo;
        _sums.WaitingHours += hours * Waiting;
        _sums.BedHours += hours * InBed;
        if (_exponent != 1)
            _sums.PoweredHours += hours * (_exponent == 2 ? (double)Waiting * Waiting : Math.Pow(Waiting, _exponent));
        (_countedTo, Waiting, InBed) = (now, Waiting + waiting, InBed + inBed);
    }

    public void Came() => _sums.Came++;

    public void Blocked() => _sums.Blocked++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seen(double waitedHours)
    {
        _sums.Seen++;
        _sums.SeenWaitHours += waitedHours;
        _sums.SeenLate += waitedHours > _targetHours ? 1 : 0;
        _waits.Add(waitedHours);
    }

    public void Left(double waitedHours)
    {
        _sums.Left++;
        _sums.LeftLate += waitedHours > _targetHours ? 1 : 0;
    }

    /// <summary>A patient who still waits as the run ends is late all the same, or a starved class would look punctual.</summary>
    public void StillWaits(double waitedHours) => _sums.StillLate += waitedHours > _targetHours ? 1 : 0;

    public void Restart(double now)
    {
        Change(now, 0, 0);
        _sums = default;
        _waits.Clear();
    }

    public ClassRun Read(double hours, double firstHalfWaitingHours)
    {
        var (sums, cost) = (_sums, patients.Cost);
        var total = (cost.Waiting * (_exponent == 1 ? sums.WaitingHours : sums.PoweredHours)) + (cost.InBed * sums.BedHours)
            + (cost.Leaving * sums.Left) + (cost.Late * (sums.SeenLate + sums.LeftLate + sums.StillLate)) + (cost.Blocked * sums.Blocked);
        return new ClassRun
        {
            Came = sums.Came,
            Seen = sums.Seen,
            Cost = total / hours,
            Waiting = sums.WaitingHours / hours,
            FirstHalfWaiting = 2 * firstHalfWaitingHours / hours,
            InBed = sums.BedHours / hours,
            WaitMinutes = 60 * sums.SeenWaitHours / sums.Seen,
            Wait90Minutes = sums.Seen == 0 ? double.NaN : 60 * _waits.QuantileHours(0.9),
            WithinTargetShare = (double)(sums.Seen - sums.SeenLate) / (sums.Seen + sums.Left + sums.StillLate),
            LeftShare = (double)sums.Left / (sums.Seen + sums.Left),
            BlockedShare = (double)sums.Blocked / sums.Came,
        };
    }

    private struct Sums
    {
        public double WaitingHours, BedHours, PoweredHours, SeenWaitHours;
        public long Came, Blocked, Seen, Left, SeenLate, LeftLate, StillLate;
    }
}
