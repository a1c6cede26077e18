using Embedding;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Worker;
using Hospital.Training;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NodaTime;

var data = Directory.CreateTempSubdirectory("hospital-example-");

var builder = Host.CreateApplicationBuilder(args);
builder.Services
    .AddDecisionEngine(options => options.SiteFile = Path.Combine(AppContext.BaseDirectory, "ed.json"))
    .UseSqlite(data.FullName)
    .UseTraining()
    .AddHandler<PrintAdvice>("console");

using (var host = builder.Build())
{
    await host.StartAsync();

    var engine = host.Services.GetRequiredService<IDecisionEngine>();
    await engine.SubmitAsync([new Arrival { Id = "e1", At = SystemClock.Instance.GetCurrentInstant(), Visit = "v1", Class = "1" }]);

    await host.WaitForShutdownAsync();
}

data.Delete(recursive: true);
