using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Hospital.Adapters.RabbitMq;

/// <summary>
/// The right to consume a site's queue, which one connection has at a time. It is two exclusive queues that hold no messages: one
/// named after the store, and one after the site alone. So a worker that is refused knows whether its rival shares its store.
/// </summary>
internal sealed class FeedClaim(BrokerLink link, string site)
{
    private readonly List<string> _held = [];

    public async Task<ClaimResult> TakeAsync(string storeId, CancellationToken cancellationToken)
    {
        if (!await TryDeclareAsync($"hospital.claim.{site}.{storeId}", cancellationToken).ConfigureAwait(false))
            return ClaimResult.HeldForSameStore;

        var hasSite = await TryDeclareAsync($"hospital.claim.{site}", cancellationToken).ConfigureAwait(false);
        return hasSite ? ClaimResult.Taken : ClaimResult.HeldForOtherStore;
    }

    /// <summary>With no connection there is nothing to do, since the broker has dropped the queues.</summary>
    public async Task ReleaseAsync(CancellationToken cancellationToken)
    {
        // The site's goes first, so that a standby of this store never takes this worker for a stranger.
        while (_held is [.., var queue])
        {
            if (link.Connection is not null)
                await TryAsync(channel => channel.QueueDeleteAsync(queue, cancellationToken: cancellationToken), cancellationToken).ConfigureAwait(false);

            _held.Remove(queue);
        }
    }

    private async Task<bool> TryDeclareAsync(string queue, CancellationToken cancellationToken)
    {
        var isDeclared = await TryAsync(Declare, cancellationToken).ConfigureAwait(false);
        if (isDeclared && !_held.Contains(queue))
            _held.Add(queue);

        return isDeclared;

        Task Declare(IChannel channel) =>
            channel.QueueDeclareAsync(queue, durable: false, exclusive: true, autoDelete: false, cancellationToken: cancellationToken);
    }

    /// <summary>A refusal closes its channel, so each attempt has its own.</summary>
    /// <returns>False if another connection has the queue.</returns>
    private async Task<bool> TryAsync(Func<IChannel, Task> attempt, CancellationToken cancellationToken)
    {
        var channel = await link.OpenChannelAsync(options: null, cancellationToken).ConfigureAwait(false);
        await using var closing = channel.ConfigureAwait(false);
        try
        {
            await attempt(channel).ConfigureAwait(false);
            return true;
        }
        catch (OperationInterruptedException error) when (error.ShutdownReason?.ReplyCode == Constants.ResourceLocked)
        {
            return false;
        }
    }
}

internal enum ClaimResult
{
    Taken,
    HeldForSameStore,
    HeldForOtherStore,
}
