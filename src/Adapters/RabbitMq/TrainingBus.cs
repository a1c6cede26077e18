using System.Text;
using Hospital.DecisionEngine.Promotion;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Hospital.Adapters.RabbitMq;

/// <summary>A work queue of rounds for each site. A message is a unit's id in quotes, and each trainer holds one at a time.</summary>
internal sealed class TrainingBus(BrokerAddress broker, IReadOnlyList<string> sites, ILoggerFactory loggers)
    : BusConnection(broker, loggers), ITrainingQueue
{
    public Func<TrainingJob, CancellationToken, Task>? JobHandler { get; set; }

    public async Task EnqueueAsync(TrainingJob job, CancellationToken cancellationToken)
    {
        var bus = await Started.WaitAsync(cancellationToken).ConfigureAwait(false);
        var queue = await bus.GetSendEndpoint(new Uri($"exchange:{QueueOf(job.Site)}")).ConfigureAwait(false);
        var body = Encoding.UTF8.GetBytes($"\"{job.Unit}\"");
        await queue.Send(new Outbound(body), cancellationToken).ConfigureAwait(false);
    }

    protected override void Configure(IRabbitMqBusFactoryConfigurator rabbit)
    {
        foreach (var site in sites)
        {
            Consume(
                rabbit,
                QueueOf(site),
                configure: endpoint => endpoint.PrefetchCount = 1,
                handle: (message, stoppingToken) => RunJobAsync(site, message, stoppingToken));
        }
    }

    private static string QueueOf(string site) => $"hospital.training.{site}";

    private Task RunJobAsync(string site, ReceiveContext message, CancellationToken stoppingToken)
    {
        var unit = Encoding.UTF8.GetString(message.Body.GetBytes()).Trim('"');
        return JobHandler!(new TrainingJob(site, unit), stoppingToken);
    }
}
