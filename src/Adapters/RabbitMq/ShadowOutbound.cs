namespace Hospital.Adapters.RabbitMq;

/// <summary>An <see cref="Outbound"/> for the shadow exchange. MassTransit chooses an exchange by a message's type.</summary>
internal sealed record ShadowOutbound(byte[] Json);
