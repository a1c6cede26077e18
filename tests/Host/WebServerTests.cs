using Hospital.Host.Server;
using Hospital.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Hospital.Tests.Host;

public sealed class WebServerTests
{
    [Fact]
    public async Task Being_stopped_while_starting_is_no_fault_and_what_has_started_is_stopped()
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Services.AddHostedService<StoppedAtStart>();
        using var host = builder.Build();

        await WebServer.RunAsync(host, Wait.Cancel);

        Assert.True(host.Services.GetServices<IHostedService>().OfType<StoppedAtStart>().Single().WasStopped);
    }

    private sealed class StoppedAtStart(IHostApplicationLifetime lifetime) : IHostedService
    {
        public bool WasStopped { get; private set; }

        public Task StartAsync(CancellationToken cancellationToken)
        {
            lifetime.StopApplication();
            return Task.FromCanceled(cancellationToken);
        }

        public Task StopAsync(CancellationToken cancellationToken)
        {
            WasStopped = true;
            return Task.CompletedTask;
        }
    }
}
