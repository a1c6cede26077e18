using Microsoft.Extensions.Logging;

namespace Hospital.Adapters.RabbitMq;

/// <summary>What the connections to the broker write to the log. An event's name is exported with it, so the released ones are kept.</summary>
internal static partial class BrokerLog
{
    [LoggerMessage(20, LogLevel.Information, "Connected to the broker at {Address}, as {Name}.", EventName = "LogConnected")]
    public static partial void ConnectedToBroker(this ILogger logger, BrokerAddress address, string name);

    [LoggerMessage(21, LogLevel.Warning, "Waiting for the broker at {Address}. {Cause}", EventName = "LogWaiting")]
    public static partial void WaitingForBroker(this ILogger logger, BrokerAddress address, string cause);

    [LoggerMessage(22, LogLevel.Warning, "Site {Site} takes no events from the broker for now. {Cause}")]
    public static partial void NotConsuming(this ILogger logger, string site, string cause);

    [LoggerMessage(23, LogLevel.Warning, "No queue is bound for {RoutingKey}, so no subscriber gets those decisions. The API has them.")]
    public static partial void NobodySubscribes(this ILogger logger, string routingKey);
}
