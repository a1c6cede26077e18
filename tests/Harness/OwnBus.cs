using System.Collections.Concurrent;
using Hospital.Adapters.RabbitMq;
using Hospital.DecisionEngine.Decisions;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Hospital.Tests.Harness;

/// <summary>An embedder's MassTransit bus, joined to one site by the public calls alone.</summary>
internal sealed class OwnBus : IAsyncDisposable
{
    private readonly ServiceProvider _services;

    private OwnBus(Broker broker, string site)
    {
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        _services = new ServiceCollection().AddLogging().AddMassTransit(transit =>
        {
            transit.DisableUsageTelemetry();
            transit.UsingRabbitMq((_, rabbit) => Configure(rabbit, broker, site));
        }).BuildServiceProvider();
    }

    public IBusControl Bus => _services.GetRequiredService<IBusControl>();

    /// <summary>From an endpoint that is bound to this type alone.</summary>
    public ConcurrentQueue<PatientPriority> Queues { get; } = new();

    /// <summary>From an endpoint that is bound to both types, and also fills <see cref="All"/>.</summary>
    public ConcurrentQueue<NurseAssignment> Plans { get; } = new();

    public ConcurrentQueue<Decision> All { get; } = new();

    public ConcurrentQueue<Exception> Faults { get; } = new();

    public static async Task<OwnBus> StartAsync(Broker broker, string site)
    {
        var own = new OwnBus(broker, site);
        await own.Bus.StartAsync(Wait.Cancel);
        return own;
    }

    public async ValueTask DisposeAsync()
    {
        await Bus.StopAsync();
        await _services.DisposeAsync();
    }

    private void Configure(IRabbitMqBusFactoryConfigurator rabbit, Broker broker, string site)
    {
        rabbit.Host(new Uri(broker.Uri));
        rabbit.PublishUnitEvents(site);
        rabbit.ReceiveEndpoint($"{site}-queues", endpoint =>
        {
            endpoint.BindDecisions<PatientPriority>(site);
            Keep(endpoint, Queues);
        });
        rabbit.ReceiveEndpoint($"{site}-all", endpoint =>
        {
            endpoint.BindDecisions<Decision>(site);
            endpoint.UseInlineFilter(NoteFaultAsync);
            Keep(endpoint, Plans);
            Keep(endpoint, All);
        });
    }

    private static void Keep<T>(IReceiveEndpointConfigurator endpoint, ConcurrentQueue<T> heard)
        where T : class => endpoint.Handler<T>(context =>
        {
            heard.Enqueue(context.Message);
            return Task.CompletedTask;
        });

    private async Task NoteFaultAsync(ConsumeContext context, IPipe<ConsumeContext> next)
    {
        try
        {
            await next.Send(context);
        }
        catch (Exception error)
        {
            Faults.Enqueue(error);
            throw;
        }
    }
}
