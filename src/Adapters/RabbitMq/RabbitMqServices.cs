using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Hospital.Adapters.RabbitMq;

/// <summary>Connects an embedded engine to RabbitMQ.</summary>
public static class RabbitMqServices
{
    /// <summary>
    /// Consumes the site's events from <c>hospital.events</c>, and publishes its decisions to <c>hospital.decisions</c>.
    /// The host starts even if the broker is down, and keeps trying.
    /// </summary>
    /// <param name="engine">The engine.</param>
    /// <param name="broker">Such as <c>amqp://user:password@host:5672/vhost</c>, or <c>amqps://</c> for TLS.</param>
    public static DecisionEngineBuilder UseRabbitMq(this DecisionEngineBuilder engine, Uri broker)
    {
        ArgumentNullException.ThrowIfNull(engine);

        engine.Services.AddBus<EngineBus, IDecisionSink>(broker);
        engine.Services.AddHealthChecks().AddCheck<EngineBus>("rabbitmq", tags: [DecisionEngineServices.ReadyTag]);
        return engine;
    }

    internal static IServiceCollection AddTrainingQueue(this IServiceCollection services, Uri broker, IReadOnlyList<string> sites) =>
        services.AddBus<TrainingBus, ITrainingQueue>(broker, sites);

    /// <summary>Adds one bus under three types: its own, that of its role, and a hosted service.</summary>
    private static IServiceCollection AddBus<TBus, TRole>(this IServiceCollection services, Uri broker, params object[] otherArguments)
        where TBus : class, IHostedService, TRole
        where TRole : class
    {
        var address = new BrokerAddress(broker);
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<TBus>(provider, [address, .. otherArguments]));
        services.AddSingleton<TRole>(provider => provider.GetRequiredService<TBus>());
        services.AddHostedService(provider => provider.GetRequiredService<TBus>());
        return services;
    }
}
