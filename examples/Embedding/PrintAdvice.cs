using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.Hosting;

namespace Embedding;

/// <summary>Prints the first advice about a patient, and ends the example.</summary>
internal sealed class PrintAdvice(IHostApplicationLifetime lifetime) : IDecisionHandler
{
    public Task HandleAsync(Decision decision, CancellationToken cancellationToken)
    {
        if (decision is PatientPriority { Queue: [{ Admit: true } next, ..] })
        {
            Console.WriteLine($"Admit {next.Visit} to {next.Area}, bed {next.Bed}. {next.Reason.Text}");
            lifetime.StopApplication();
        }

        return Task.CompletedTask;
    }
}
