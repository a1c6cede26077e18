using System.Text;
using Hospital.DecisionEngine.Promotion;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Hospital.Adapters.RabbitMq;

/// <summary>A work queue of rounds for each site. A message is a unit's id, and each trainer holds one at a time.</summary>
internal sealed class TrainingBus(Uri broker, IReadOnlyList<string> sites, ILoggerFactory loggers)
    : BusConnection(broker, loggers), ITrainingQueue
{
    public Func<TrainingJob, CancellationToken, Task>? Work { get; set; }

    public async Task EnqueueAsync(TrainingJob job, CancellationToken cancellationToken)
    {
        var bus = await Started.WaitAsync(cancellationToken).ConfigureAwait(false);
        var queue = await bus.GetSendEndpoint(new Uri($"exchange:{QueueOf(job.Site)}")).ConfigureAwait(false);
        await queue.Send(new Outbound(Encoding.UTF8.GetBytes($"\"{job.Unit}\"")), cancellationToken).ConfigureAwait(false);
    }

    protected override void Configure(IRabbitMqBusFactoryConfigurator rabbit)
    {
        foreach (var site in sites)
        {
            Consume(rabbit, QueueOf(site), endpoint => endpoint.PrefetchCount = 1, (message, stopping) =>
                Work!(new TrainingJob(site, Encoding.UTF8.GetString(message.Body.GetBytes()).Trim('"')), stopping));
        }
    }

    private static string QueueOf(string site) => $"hospital.training.{site}";
}
