using Hospital;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NodaTime;

namespace Tour;

/// <summary>Runs two sites in one host.</summary>
internal static class SeveralSites
{
    public static async Task<string> RunAsync()
    {
        var data = Directory.CreateTempSubdirectory("hospital-example-");
        try
        {
            return await RunAsync(Sites.InCode(), Sites.FromJson(), data.FullName);
        }
        finally
        {
            data.Delete(recursive: true);
        }
    }

    private static async Task<string> RunAsync(SiteDefinition riverside, SiteDefinition hilltop, string dataDirectory)
    {
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        var now = SystemClock.Instance.GetCurrentInstant();

        #region several-sites
        builder.Services.AddDecisionEngine()
            .AddSite(riverside)
            .AddSite(hilltop)
            .UseSqlite(dataDirectory)
            .UseTraining();

        using var host = builder.Build();
        await host.StartAsync();

        var engine = host.Services.GetRequiredKeyedService<IDecisionEngine>("riverside");
        await engine.SubmitAsync([new Arrival { Id = "e1", At = now, Visit = "v1", Class = "1" }]);
        #endregion

        var here = await engine.GetUnitAsync("ed");
        var there = await host.Services.GetRequiredKeyedService<IDecisionEngine>("hilltop").GetUnitAsync("ed");
        await host.StopAsync();
        return $"riverside has {here!.Waiting.Count} waiting, and hilltop {there!.Waiting.Count}";
    }
}
