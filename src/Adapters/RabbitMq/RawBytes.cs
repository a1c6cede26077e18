using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;

namespace Hospital.Adapters.RabbitMq;

/// <summary>Keeps MassTransit from interpreting bodies, so that our own reader judges every message, whatever its content type.</summary>
internal sealed class RawBytes : ISerializerFactory, IMessageSerializer, IMessageDeserializer
{
    public static readonly RawBytes Instance = new();

    private static readonly SystemTextJsonRawMessageSerializer JsonSerializer = new(RawSerializerOptions.AnyMessageType);
    private static readonly StringMessageBody EmptyObject = new("{}");

    public ContentType ContentType { get; } = new(MediaTypeNames.Application.Json);

    public IMessageSerializer CreateSerializer() => this;

    public IMessageDeserializer CreateDeserializer() => this;

    public MessageBody GetMessageBody<T>(SendContext<T> context)
        where T : class => context.Message switch
        {
            Outbound message => new BytesMessageBody(message.Json),
            _ => throw new NotSupportedException($"A {typeof(T).Name} has no bytes to send."),
        };

    public MessageBody GetMessageBody(string text) => new StringMessageBody(text);

    public ConsumeContext Deserialize(ReceiveContext receiveContext)
    {
        var serializerContext = Deserialize(receiveContext.Body, receiveContext.TransportHeaders, receiveContext.InputAddress);
        return new BodyConsumeContext(receiveContext, serializerContext);
    }

    /// <summary>Ignores the body and the headers, so that every message is consumed as an <see cref="Inbound"/>.</summary>
    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null) =>
        JsonSerializer.Deserialize(EmptyObject, EmptyHeaders.Instance, destinationAddress);

    public void Probe(ProbeContext context) => context.CreateScope("raw-bytes");
}
