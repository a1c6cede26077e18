using System.Diagnostics;
using System.Text;
using System.Threading.Channels;
using Hospital.Adapters.Formats;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Worker;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>One subscription to a site's queue. It acknowledges each batch once stored, and ends at the first that is not.</summary>
internal sealed class EventConsumer(IChannel channel, SiteWorker worker, ushort prefetch) : AsyncDefaultBasicConsumer(channel)
{
    private const string MassTransitTraceHeader = "MT-Activity-Id";

    // Half of what one site may have in flight, so that the broker sends the next batch while this one is stored.
    private const int MaxBatch = EngineBus.MaxPrefetch / 2;

    // The prefetch bounds it.
    private readonly Channel<Delivery> _received = System.Threading.Channels.Channel.CreateUnbounded<Delivery>(
        new UnboundedChannelOptions { SingleReader = true });

    /// <summary>The messages that could not be stored, and that the broker will deliver again.</summary>
    public IReadOnlyList<ParsedMessage> Unstored { get; private set; } = [];

    /// <summary>Runs until the subscription is lost, or <see cref="Stop"/> is called.</summary>
    /// <exception cref="JournalException">A batch could not be stored.</exception>
    public async Task RunAsync(CancellationToken cancellationToken)
    {
        await Channel.BasicQosAsync(prefetchSize: 0, prefetch, global: false, cancellationToken).ConfigureAwait(false);
        await Channel.BasicConsumeAsync(Topology.EventQueue(worker.Site.Id), autoAck: false, this, cancellationToken).ConfigureAwait(false);

        while (await _received.Reader.WaitToReadAsync(CancellationToken.None).ConfigureAwait(false) && Channel.IsOpen)
        {
            var lastTag = TakeBatch(out var messages);
            Unstored = messages;
            await worker.SubmitAsync(messages, CancellationToken.None).ConfigureAwait(false);
            Unstored = [];
            await Channel.BasicAckAsync(lastTag, multiple: true, CancellationToken.None).ConfigureAwait(false);
        }
    }

    /// <summary>What has already been received is still stored.</summary>
    public void Stop() => _received.Writer.TryComplete();

    public override Task HandleBasicDeliverAsync(
        string consumerTag,
        ulong deliveryTag,
        bool redelivered,
        string exchange,
        string routingKey,
        IReadOnlyBasicProperties properties,
        ReadOnlyMemory<byte> body,
        CancellationToken cancellationToken = default)
    {
        _received.Writer.TryWrite(new Delivery(deliveryTag, Read(body, properties)));
        return Task.CompletedTask;
    }

    /// <summary>Called when the queue is deleted, and when the channel closes.</summary>
    protected override Task OnCancelAsync(string[] consumerTags, CancellationToken cancellationToken = default)
    {
        Stop();
        return base.OnCancelAsync(consumerTags, cancellationToken);
    }

    /// <summary>A header may hold a number, a table or anything else.</summary>
    private static string? TextHeader(IReadOnlyBasicProperties properties, string name)
    {
        object? value = null;
        properties.Headers?.TryGetValue(name, out value);
        return value is byte[] bytes ? Encoding.UTF8.GetString(bytes) : null;
    }

    private IReadOnlyList<ParsedMessage> Read(ReadOnlyMemory<byte> body, IReadOnlyBasicProperties properties)
    {
        var header = TextHeader(properties, Topology.TraceHeader) ?? TextHeader(properties, MassTransitTraceHeader);
        var senderTrace = Telemetry.ValidTraceParent(header);
        using var activity = Telemetry.StartActivity("receive", ActivityKind.Consumer, senderTrace);
        try
        {
            // The client reuses the body's memory as soon as the handler returns.
            return MessageParser.Read(body.ToArray(), worker.Site, activity?.Id ?? senderTrace).Messages;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Otherwise the next batch's acknowledgement would cover it, and it would be gone with no trace.
            return [new RejectedMessage($"the reader failed on it with {error.GetType().Name}; please report this.")];
        }
    }

    private ulong TakeBatch(out List<ParsedMessage> messages)
    {
        messages = [];
        var lastTag = 0UL;
        for (var count = 0; count < MaxBatch && _received.Reader.TryRead(out var delivery); count++)
        {
            messages.AddRange(delivery.Messages);
            lastTag = delivery.Tag;
        }

        return lastTag;
    }

    private readonly record struct Delivery(ulong Tag, IReadOnlyList<ParsedMessage> Messages);
}
