namespace Hospital.Adapters.RabbitMq;

/// <summary>Stands for any incoming message. Its bytes are read from the receive context.</summary>
internal sealed class Inbound;
