using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Hospital.Adapters.RabbitMq;

/// <summary>The messages that the broker set aside after too many deliveries.</summary>
internal static class DeadLetters
{
    private static readonly CreateChannelOptions Confirmed = new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true);

    /// <exception cref="IOException">The broker cannot be used.</exception>
    public static Task<uint> CountAsync(BrokerAddress broker, string site, CancellationToken cancellationToken) =>
        WithChannelAsync(broker, site, channel => channel.MessageCountAsync(Topology.DeadLetterQueue(site), cancellationToken));

    /// <summary>Puts them back in the site's queue. Each is removed only once the broker has confirmed its copy.</summary>
    /// <returns>How many there were.</returns>
    /// <exception cref="IOException">The broker cannot be used.</exception>
    public static Task<uint> ReplayAsync(BrokerAddress broker, string site, CancellationToken cancellationToken) =>
        WithChannelAsync(broker, site, channel => ReplayAsync(channel, site, cancellationToken));

    private static async Task<uint> ReplayAsync(IChannel channel, string site, CancellationToken cancellationToken)
    {
        // One that is set aside again while this runs waits for the next time.
        var queue = Topology.DeadLetterQueue(site);
        var count = await channel.MessageCountAsync(queue, cancellationToken).ConfigureAwait(false);
        for (var replayed = 0U; replayed < count; replayed++)
        {
            if (await channel.BasicGetAsync(queue, autoAck: false, cancellationToken).ConfigureAwait(false) is not { } message)
                return replayed;

            // The headers are left behind, since they hold the count of deliveries.
            var properties = new BasicProperties { Persistent = true, ContentType = message.BasicProperties.ContentType };
            await channel.BasicPublishAsync(Topology.EventQueue(site), routingKey: "", mandatory: true, properties, message.Body, cancellationToken)
                .ConfigureAwait(false);
            await channel.BasicAckAsync(message.DeliveryTag, multiple: false, cancellationToken).ConfigureAwait(false);
        }

        return count;
    }

    private static async Task<uint> WithChannelAsync(BrokerAddress broker, string site, Func<IChannel, Task<uint>> work)
    {
        try
        {
            var connection = await broker.ToFactory().CreateConnectionAsync("hospital dead letters").ConfigureAwait(false);
            await using var closingConnection = connection.ConfigureAwait(false);
            var channel = await connection.CreateChannelAsync(Confirmed).ConfigureAwait(false);
            var count = await work(channel).ConfigureAwait(false);
            await channel.CloseAsync().ConfigureAwait(false);
            return count;
        }
        catch (OperationInterruptedException error) when (error.ShutdownReason?.ReplyCode == Constants.NotFound)
        {
            throw new IOException($"the broker at {broker} has no queue of site {site}; no worker has run it there.", error);
        }
        catch (Exception error) when (error is RabbitMQClientException or BrokerUnreachableException)
        {
            throw new IOException($"the broker at {broker} cannot be used. {error.GetBaseException().Message}", error);
        }
    }
}
