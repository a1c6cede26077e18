namespace Hospital.Adapters.RabbitMq;

/// <summary>A message that is sent exactly as it is.</summary>
internal sealed record Outbound(byte[] Json);
