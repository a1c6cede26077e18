using System.Net.Security;
using Hospital.Policies.Input;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>Where the broker is, and how to connect to it.</summary>
internal sealed class BrokerAddress
{
    /// <summary>The broker drops a connection after about two of these, and with it a paused worker's claim to the feed.</summary>
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    private readonly Uri _uri;

    /// <exception cref="InvalidInputException">It is no broker's address.</exception>
    public BrokerAddress(Uri uri)
    {
        ArgumentNullException.ThrowIfNull(uri);
        if (uri is not { IsAbsoluteUri: true, Scheme: "amqp" or "amqps", Host.Length: > 0 })
            throw new InvalidInputException("the broker's address must look like amqp://user:password@host:5672/vhost.");

        _uri = uri;
    }

    /// <summary>Without the user and the password, so that it can be shown.</summary>
    public override string ToString() => _uri.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    /// <summary>Its connections do not recover by themselves: what to consume again is for the worker to decide.</summary>
    public ConnectionFactory ToFactory()
    {
        var addressWithoutQuery = _uri.GetLeftPart(UriPartial.Path).TrimEnd('/');
        var factory = new ConnectionFactory
        {
            Uri = new Uri(addressWithoutQuery),
            AutomaticRecoveryEnabled = false,
            RequestedHeartbeat = HeartbeatInterval,
            RequestedConnectionTimeout = Timeout,
            ContinuationTimeout = Timeout,
        };
        factory.Ssl.AcceptablePolicyErrors = SslPolicyErrors.None;
        return factory;
    }
}
