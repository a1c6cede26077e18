using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>
/// Checks the first range that each patient of a unit was given against the admission that follows, and widens new ranges by as much
/// as the latest ones fell short. Not thread-safe.
/// </summary>
internal sealed class RangeRecord
{
    /// <summary>Fewer checks than this say too little to show, or to widen by.</summary>
    public const int MinChecks = 20;

    private const int MaxChecks = 200;

    /// <summary>An error is measured in widths of its range and this much, so that a narrow range can widen too.</summary>
    private static readonly Duration LeastWidth = Duration.FromMinutes(30);

    private readonly Queue<Check> _checks = new();
    private readonly Dictionary<string, Promise> _open = [];

    /// <summary>The latest ranges whose outcome is known.</summary>
    public int Checked => _checks.Count;

    /// <summary>How many of those held the wait, as they were shown.</summary>
    public int Held => _checks.Count(check => check.Held);

    /// <summary>Takes in how the waits that have ended did.</summary>
    public void Settle(OutlookCensus census)
    {
        var waiting = census.InLine.Concat(census.Assigned).Select(patient => patient.Stay.Visit).ToHashSet();
        var inBed = census.InBed.ToDictionary(patient => patient.Stay.Visit);
        foreach (var (visit, promise) in _open.ToList())
        {
            if (waiting.Contains(visit))
            {
                _open[visit] = promise with { LastSeenWaiting = census.At };
                continue;
            }

            _open.Remove(visit);
            if (EndOf(promise, inBed.GetValueOrDefault(visit)) is { } end)
                Add(promise, end);
        }
    }

    /// <summary>The range to show for a simulated one. It is checked later if it is the patient's first.</summary>
    public WaitRange Issue(string visit, WaitRange simulated, Widening widening)
    {
        var width = WidthOf(simulated);
        var shown = simulated with
        {
            Earliest = Instant.Max(simulated.MadeAt, simulated.Earliest - (width * widening.Sooner)),
            Latest = simulated.IsOpenEnded ? simulated.Latest : simulated.Latest + (width * widening.Later),
        };
        _open.TryAdd(visit, new Promise(simulated, shown.RoundedAt(shown.MadeAt), LastSeenWaiting: shown.MadeAt));
        return shown;
    }

    /// <summary>What would have left no more than a tenth of the checked waits beyond each end. It never narrows.</summary>
    public Widening NeededWidening() => Checked < MinChecks
        ? default
        : new Widening(Sooner: UpperTail(check => check.TooSoon), Later: UpperTail(check => check.TooLate));

    private static Duration WidthOf(WaitRange range) => range.Latest - range.Earliest + LeastWidth;

    /// <summary>Of one who went with no bed, the outcome is known only if they had already outwaited their range.</summary>
    private static Instant? EndOf(Promise promise, Patient? inBed)
    {
        // An admission that the feed told of late may be older than the range, which then promised nothing.
        if (inBed?.Stay.AdmittedAt is { } admittedAt)
            return admittedAt >= promise.Shown.MadeAt ? admittedAt : null;

        return !promise.Shown.IsOpenEnded && promise.LastSeenWaiting > promise.Shown.Latest ? promise.LastSeenWaiting : null;
    }

    private void Add(Promise promise, Instant end)
    {
        var simulated = promise.Simulated;
        var width = WidthOf(simulated);
        var tooLate = simulated.IsOpenEnded ? 0 : (end - simulated.Latest) / width;
        _checks.Enqueue(new Check(promise.Shown.Holds(end), TooSoon: (simulated.Earliest - end) / width, tooLate));
        if (_checks.Count > MaxChecks)
            _checks.Dequeue();
    }

    private double UpperTail(Func<Check, double> error)
    {
        var beyond = (int)(Checked * WaitRange.TailShare);
        return Math.Max(0, _checks.Select(error).OrderDescending().ElementAt(beyond));
    }

    private sealed record Promise(WaitRange Simulated, WaitRange Shown, Instant LastSeenWaiting);

    /// <summary>The errors are of the simulated range, so that widening does not feed on itself.</summary>
    private sealed record Check(bool Held, double TooSoon, double TooLate);
}

/// <summary>How far each end of a range is moved out, in widths of the range.</summary>
internal readonly record struct Widening(double Sooner, double Later);
