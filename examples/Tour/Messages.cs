using System.Text.Json;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;

namespace Tour;

/// <summary>Talks to a worker that runs elsewhere: in JSON, and on your own MassTransit bus.</summary>
internal static class Messages
{
    public static string ThroughJson()
    {
        var arrival = new Arrival { Id = "e1", At = Instant.FromUtc(2026, 3, 1, 8, 0), Visit = "v1", Class = "3" };

        // This is what the worker takes at POST /api/v1/events.
        var json = JsonSerializer.Serialize(arrival);
        var read = JsonSerializer.Deserialize<UnitEvent>(json)!;
        return $"{read.GetType().Name} at {read.At}, from {json}";
    }

    /// <summary>It needs a broker and a worker, so the tour does not call it.</summary>
    public static void AddBus(IServiceCollection services, Uri broker)
    {
        // MassTransit reports usage to its vendor unless both this and DisableUsageTelemetry say not to.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        services.AddMassTransit(transit =>
        {
            transit.DisableUsageTelemetry();
            transit.AddConsumer<NextPatient>();
            transit.UsingRabbitMq((context, rabbit) =>
            {
                rabbit.Host(broker);
                rabbit.PublishUnitEvents("riverside");
                rabbit.ReceiveEndpoint("next-patient", endpoint =>
                {
                    endpoint.BindDecisions<PatientPriority>("riverside");
                    endpoint.ConfigureConsumer<NextPatient>(context);
                });
            });
        });
    }

    public static Task AnnounceAsync(IPublishEndpoint bus, string visit, Instant now) =>
        bus.Publish(new Arrival { Id = $"{visit}-arrival", At = now, Unit = "ed", Visit = visit });

    private sealed class NextPatient : IConsumer<PatientPriority>
    {
        public Task Consume(ConsumeContext<PatientPriority> context)
        {
            foreach (var patient in context.Message.Queue.Where(patient => patient.Admit))
                Console.WriteLine($"Admit {patient.Visit} to {patient.Area}");

            return Task.CompletedTask;
        }
    }
}
