using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Whether this worker is the site's writer. Its timing never depends on the wall clock.</summary>
internal sealed class WriterLease(Site site, IJournal journal, ILogger logger)
{
    /// <summary>While this runs, the store's last answer is trusted.</summary>
    private readonly Countdown _untilRenewal = new(TimeSpan.FromSeconds(1.5));

    /// <summary>
    /// Runs from the loss of the site. A worker that wakes from a pause may find the queue free before the one that took over does,
    /// and must not win the site back.
    /// </summary>
    private readonly Countdown _takeOverBan = new(TimeSpan.FromSeconds(15));

    public LeaseState State { get; private set; } = LeaseState.Unknown;

    public bool IsHeld => State is LeaseState.Starting or LeaseState.Writing;

    public static JournalException StandbyError() => new("Another worker has this site, and this one stands by.");

    public void ThrowIfNotHeld()
    {
        if (State == LeaseState.Unknown)
            throw new JournalException("The store has not answered yet.");
        if (!IsHeld)
            throw StandbyError();
    }

    /// <summary>Asks the store for the lease, unless its last answer is still fresh.</summary>
    /// <param name="force">Takes the site from another worker, unless this one has only just lost it.</param>
    public void Refresh(bool force)
    {
        var takeOver = force && !IsHeld && !_takeOverBan.IsRunning;
        if (!takeOver && _untilRenewal.IsRunning)
            return;

        var answer = journal.AcquireLease(takeOver);
        if (answer == LeaseResult.Denied)
            OnDenied();

        _untilRenewal.Restart();
        State = answer switch
        {
            LeaseResult.Denied => LeaseState.Standby,
            LeaseResult.Renewed when State == LeaseState.Writing => LeaseState.Writing,
            _ => LeaseState.Starting,
        };
    }

    /// <summary>To be called once the worker's start is stored.</summary>
    public void MarkStarted() => State = LeaseState.Writing;

    /// <summary>Makes the next <see cref="Refresh"/> ask the store.</summary>
    public void ExpireLastAnswer() => _untilRenewal.Stop();

    /// <summary>After a failure the store may have lost commits, or another worker may have the site, so a new term must start.</summary>
    public void Interrupt()
    {
        ExpireLastAnswer();
        if (State == LeaseState.Writing)
            State = LeaseState.Starting;
    }

    public void Release()
    {
        if (!IsHeld)
            return;

        try
        {
            journal.ReleaseLease();
        }
        catch (JournalException)
        {
            // The lease lapses by itself.
        }
    }

    private void OnDenied()
    {
        if (State != LeaseState.Standby)
            logger.StandingBy(site.Id);

        if (IsHeld)
            _takeOverBan.Restart();
    }
}
