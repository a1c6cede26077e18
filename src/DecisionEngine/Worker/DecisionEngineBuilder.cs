using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Adds a store, a broker, training and handlers to the engine. The other packages extend it.</summary>
public sealed class DecisionEngineBuilder
{
    internal DecisionEngineBuilder(IServiceCollection services) => Services = services;

    internal IServiceCollection Services { get; }

    /// <summary>Sends every decision to a singleton handler.</summary>
    /// <param name="name">
    /// The journal remembers under this name how far the handler has got. A new name starts from the first decision.
    /// </param>
    public DecisionEngineBuilder AddHandler<THandler>(string name)
        where THandler : class, IDecisionHandler
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);

        Services.TryAddSingleton<THandler>();
        Services.AddSingleton<IDecisionSink>(provider => new HandlerSink($"handler:{name}", provider.GetRequiredService<THandler>()));
        return this;
    }
}
