using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;

namespace Hospital.Adapters.RabbitMq;

/// <summary>Stands for any incoming message. Its bytes are read from the receive context.</summary>
internal sealed class Inbound;

/// <summary>A message that is sent exactly as it is.</summary>
internal sealed record Outbound(byte[] Json);

/// <summary>The same, for the other exchange.</summary>
internal sealed record ShadowOutbound(byte[] Json);

/// <summary>Keeps MassTransit from interpreting bodies, so that our own reader judges every message, whatever its content type.</summary>
internal sealed class RawBytes : ISerializerFactory, IMessageSerializer, IMessageDeserializer
{
    public static readonly RawBytes Instance = new();

    private static readonly SystemTextJsonRawMessageSerializer Json = new(RawSerializerOptions.AnyMessageType);
    private static readonly StringMessageBody AnyMessage = new("{}");

    public ContentType ContentType { get; } = new(MediaTypeNames.Application.Json);

    public IMessageSerializer CreateSerializer() => this;

    public IMessageDeserializer CreateDeserializer() => this;

    public MessageBody GetMessageBody<T>(SendContext<T> context)
        where T : class => new BytesMessageBody((context.Message as Outbound)?.Json ?? (context.Message as ShadowOutbound)!.Json);

    public MessageBody GetMessageBody(string text) => new StringMessageBody(text);

    public ConsumeContext Deserialize(ReceiveContext receiveContext) =>
        new BodyConsumeContext(
            receiveContext, Deserialize(receiveContext.Body, receiveContext.TransportHeaders, receiveContext.InputAddress));

    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null) =>
        Json.Deserialize(AnyMessage, EmptyHeaders.Instance, destinationAddress);

    public void Probe(ProbeContext context) => context.CreateScope("raw-bytes");
}
