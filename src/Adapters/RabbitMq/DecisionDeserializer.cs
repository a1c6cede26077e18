using System.Net.Mime;
using System.Text.Json;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Json;
using MassTransit;
using MassTransit.Serialization;

namespace Hospital.Adapters.RabbitMq;

/// <summary>MassTransit offers plain JSON to every consumer of an endpoint. This offers a decision only to those of its type.</summary>
/// <remarks>The worker cannot send the header that says so: consumers that read decisions into their own classes would get none.</remarks>
internal sealed class DecisionDeserializer : ISerializerFactory, IMessageDeserializer
{
    private static readonly Dictionary<string, string> MessageTypesByName = Subtypes.Of(typeof(Decision)).ToDictionary(
        subtype => subtype.Name, subtype => $"{MessageUrn.ForTypeString(subtype.Type)};{MessageUrn.ForTypeString<Decision>()}");

    private readonly SystemTextJsonRawMessageSerializer _plainJson = new(RawSerializerOptions.Default);

    public ContentType ContentType => _plainJson.ContentType;

    public IMessageSerializer CreateSerializer() => _plainJson;

    public IMessageDeserializer CreateDeserializer() => this;

    public MessageBody GetMessageBody(string text) => _plainJson.GetMessageBody(text);

    public ConsumeContext Deserialize(ReceiveContext receiveContext)
    {
        var serializerContext = Deserialize(receiveContext.Body, receiveContext.TransportHeaders, receiveContext.InputAddress);
        return new BodyConsumeContext(receiveContext, serializerContext);
    }

    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null)
    {
        if (!MessageTypesByName.TryGetValue(TypeOf(body), out var messageTypes))
            return _plainJson.Deserialize(body, headers, destinationAddress);

        var typed = new DictionarySendHeaders();
        typed.CopyFrom(headers);
        typed.Set(MessageHeaders.MessageType, messageTypes);
        return _plainJson.Deserialize(body, typed, destinationAddress);
    }

    public void Probe(ProbeContext context) => context.CreateScope("decisions");

    private static string TypeOf(MessageBody body)
    {
        var reader = new Utf8JsonReader(body.GetBytes());
        reader.Read();
        return Subtypes.NameIn(reader) ?? "";
    }
}
