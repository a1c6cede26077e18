using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Json;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using MassTransit;
using MassTransit.Configuration;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>Joins your own MassTransit 8 bus to a worker that uses the same RabbitMQ.</summary>
public static class MassTransitExtensions
{
    /// <summary>Routes every <see cref="UnitEvent"/> that the bus publishes to a site's worker.</summary>
    /// <remarks>
    /// Publishing throws <see cref="MessageReturnedException"/> if no queue takes the event, as when no worker has ever served the site.
    /// </remarks>
    /// <param name="rabbit">The bus.</param>
    /// <param name="site">The site's id. An event that is published with a routing key goes to the site of that id instead.</param>
    public static void PublishUnitEvents(this IRabbitMqBusFactoryConfigurator rabbit, string site)
    {
        ArgumentNullException.ThrowIfNull(rabbit);
        RequireSiteId(site);

        rabbit.Message<UnitEvent>(message => message.SetEntityName(Topology.EventsExchange));
        rabbit.Publish<UnitEvent>(exchange => exchange.ExchangeType = ExchangeType.Topic);

        var routing = new DelegatePipeSpecification<PublishContext<UnitEvent>>(message => Route(message, site));
        rabbit.ConfigurePublish(pipe => pipe.AddPipeSpecification(routing));
    }

    /// <summary>Brings a site's decisions to the endpoint's consumers, one at a time and in order. Shadow decisions do not come.</summary>
    /// <typeparam name="TDecision">A kind of decision, or <see cref="Decision"/> for every kind.</typeparam>
    /// <param name="endpoint">Its queue keeps the decisions that are made while the bus is stopped.</param>
    /// <param name="site">The site's id.</param>
    public static void BindDecisions<TDecision>(this IRabbitMqReceiveEndpointConfigurator endpoint, string site)
        where TDecision : Decision
    {
        ArgumentNullException.ThrowIfNull(endpoint);
        RequireSiteId(site);

        // A decision supersedes those before it, so none may overtake another.
        endpoint.PrefetchCount = 1;
        endpoint.AddDeserializer(new DecisionDeserializer());
        foreach (var subtype in Subtypes.Of(typeof(TDecision)))
        {
            endpoint.Bind(Topology.DecisionsExchange, binding =>
            {
                binding.ExchangeType = ExchangeType.Topic;
                binding.RoutingKey = Topology.DecisionKey(site, stream: "*", subtype.Name);
            });
        }
    }

    private static void Route(PublishContext message, string site)
    {
        message.Mandatory = true;
        if (string.IsNullOrEmpty(message.RoutingKey()))
            message.SetRoutingKey(site);
    }

    private static void RequireSiteId(string site)
    {
        ArgumentException.ThrowIfNullOrEmpty(site);
        if (!SiteReader.IsId(site))
            throw new ArgumentException($"{MessageText.Quote(site)} is no site's id; give the site file's \"site\".", nameof(site));
    }
}
