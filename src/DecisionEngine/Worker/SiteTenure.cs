using System.Security.Cryptography;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Starts and ends a worker's terms as a site's writer, and keeps the site file that is in force.</summary>
/// <remarks>It is used only under the lock of the <see cref="SiteWorker"/>.</remarks>
internal sealed class SiteTenure(
    Site site, IJournal journal, JournalWriter writer, PolicyWatcher policies, SiteMonitor monitor, ILogger logger)
{
    private const int StoreIdBytes = 8;

    public WriterLease Lease { get; } = new(site, journal, logger);

    public SiteEdit Edit { get; } = new(site, monitor.Troubles);

    public Site Site { get; private set; } = site;

    /// <exception cref="InvalidInputException">The site file would orphan patients who are present.</exception>
    public void Begin()
    {
        Lease.Refresh(force: false);
        var engine = writer.Reload();
        if (SiteChange.WhyRefused(engine, Site) is { } refusal)
        {
            Lease.Release();
            throw new InvalidInputException(refusal);
        }

        FollowLease(() => StartWriting(engine, Site));
        monitor.StoreError = null;
    }

    /// <param name="force">Takes the site from another worker.</param>
    public void Refresh(bool force)
    {
        Lease.Refresh(force);
        FollowLease(TakeOver);
    }

    /// <summary>Puts other policies or an edited site file in force, unless a patient has come to prevent it.</summary>
    public void Adopt(Site edited, SiteConfiguration configuration)
    {
        if (Lease.State != LeaseState.Writing)
            throw WriterLease.StandbyError();
        if (edited.Text != Site.Text && SiteChange.WhyRefused(writer.GetEngine(), edited) is not null)
            return;

        try
        {
            writer.Adopt(configuration);
            PutInForce(edited);
        }
        catch (JournalException error)
        {
            Interrupt(error);
            throw;
        }
    }

    /// <summary>Writes a forecast down, if this worker has the site.</summary>
    public void Record(ForecastMade forecast)
    {
        if (Lease.State != LeaseState.Writing)
            throw WriterLease.StandbyError();

        try
        {
            writer.Record(forecast);
        }
        catch (JournalException error)
        {
            Interrupt(error);
            throw;
        }
    }

    /// <summary>Ends the term after a failure of the store.</summary>
    public void Interrupt(Exception error)
    {
        Lease.Interrupt();

        var isFirstFailure = monitor.StoreError is null or SiteMonitor.NotOpen;
        if (isFirstFailure)
            logger.CannotStore(error.Message);

        monitor.StoreError = error.Message;
    }

    private void FollowLease(Action startWriting)
    {
        monitor.StoreId ??= Convert.ToHexStringLower(HMACSHA256.HashData(journal.PseudonymKey, "store id"u8), 0, StoreIdBytes);
        if (Lease.State == LeaseState.Writing)
            return;

        writer.CheckForLoss();
        if (Lease.State == LeaseState.Starting)
            startWriting();
        else
            StandBy();
    }

    /// <summary>A standby's site file is judged only when it takes the site.</summary>
    private void StandBy()
    {
        monitor.IsActive = false;
        monitor.StoreError = null;
        PutInForce(Edit.Wanted);
    }

    private void TakeOver()
    {
        var engine = writer.Reload();

        // With a site file that cannot be taken up, the journal's own is the last good one.
        var usable = SiteChange.WhyRefused(engine, Site) is null ? Site : engine.Site ?? Site;
        StartWriting(engine, usable);
    }

    private void StartWriting(SiteEngine engine, Site usable)
    {
        writer.Start(policies.LoadConfiguration(usable, journal.Policies, engine.Configuration));
        PutInForce(usable);
        Lease.MarkStarted();
        logger.Resumed(Site.Id, writer.GetEngine().Position);

        // A relay that the start's own commit woke may have found the site inactive, and gone back to waiting.
        monitor.IsActive = true;
        monitor.SignalChange();
    }

    private void PutInForce(Site next)
    {
        if (next.Text == Site.Text)
            return;

        Site = next;
        logger.SiteFileInForce(next.Id);
    }
}
