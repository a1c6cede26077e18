using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Microsoft.Extensions.DependencyInjection;

namespace Hospital.Adapters.RabbitMq;

/// <summary>Connects an embedded engine to RabbitMQ.</summary>
public static class RabbitMqServices
{
    /// <summary>
    /// Consumes the site's events from <c>hospital.events</c>, and publishes its decisions to <c>hospital.decisions</c>.
    /// The host starts even if the broker is down, and keeps trying. This turns off MassTransit's usage telemetry for the whole process.
    /// </summary>
    /// <param name="engine">The engine.</param>
    /// <param name="broker">Such as <c>amqp://user:password@host:5672/vhost</c>, or <c>amqps://</c> for TLS.</param>
    public static DecisionEngineBuilder UseRabbitMq(this DecisionEngineBuilder engine, Uri broker)
    {
        ArgumentNullException.ThrowIfNull(engine);
        ArgumentNullException.ThrowIfNull(broker);
        if (broker is not { IsAbsoluteUri: true, Scheme: "amqp" or "amqps", Host.Length: > 0 })
            throw new InvalidInputException("the broker's address must look like amqp://user:password@host:5672/vhost.");

        engine.Services.AddSingleton(provider => ActivatorUtilities.CreateInstance<SiteBus>(provider, broker));
        engine.Services.AddSingleton<IOutlet>(provider => provider.GetRequiredService<SiteBus>());
        engine.Services.AddHostedService(provider => provider.GetRequiredService<SiteBus>());
        engine.Services.AddHealthChecks().AddCheck<SiteBus>("rabbitmq", tags: [DecisionEngineServices.Ready]);
        return engine;
    }
}
