using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NodaTime;
using NodaTime.Testing;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Embedding;

public sealed class SeveralSitesTests
{
    private static readonly SiteDefinition North = Named("north");
    private static readonly SiteDefinition South = Named("south");

    [Fact]
    public async Task Each_site_has_its_own_engine_and_its_own_event_ids()
    {
        using var host = await StartAsync(services => services.AddDecisionEngine().AddSite(North).AddSite(South));
        var inBoth = Arrival("a", "08:00");

        await Engine(host, "north").SubmitAsync([inBoth, Arrival("b", "08:00")], Wait.Cancel);
        await Engine(host, "south").SubmitAsync([inBoth], Wait.Cancel);

        var north = (await Engine(host, "north").GetUnitAsync("ed", Wait.Cancel))!.Priority!;
        var south = (await Engine(host, "south").GetUnitAsync("ed", Wait.Cancel))!.Priority!;
        Assert.Equal(("north", 2, "south", 1), (north.Site, north.Waiting, south.Site, south.Waiting));
    }

    [Fact]
    public async Task No_site_is_guessed()
    {
        using var host = await StartAsync(services => services.AddDecisionEngine().AddSite(North).AddSite(South));
        var unkeyed = host.Services.GetRequiredService<IDecisionEngine>();

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => unkeyed.SubmitAsync([Arrival("a", "08:00")], Wait.Cancel));

        Assert.Contains("north, south", error.Message);
        Assert.Contains("no site west", Assert.Throws<InvalidOperationException>(() => Engine(host, "west")).Message);
    }

    [Fact]
    public async Task A_directory_gives_a_site_for_each_file()
    {
        using var folder = new Scratch();
        folder.Write("a.json", North.ToJson());
        folder.Write("b.json", South.ToJson());
        using var host = await StartAsync(services => services.AddDecisionEngine(options => options.SiteFile = folder.Root));

        await Engine(host, "south").SubmitAsync([Arrival("a", "08:00")], Wait.Cancel);

        Assert.Equal("south", Assert.Single(await Engine(host, "south").GetDecisionsAsync("ed", cancellationToken: Wait.Cancel)).Site);
    }

    [Fact]
    public async Task A_site_that_would_not_run_stops_the_start()
    {
        var twice = await Assert.ThrowsAsync<InvalidInputException>(
            () => StartAsync(services => services.AddDecisionEngine().AddSite(North).AddSite(Named("NORTH"))));
        var both = await Assert.ThrowsAsync<InvalidInputException>(
            () => StartAsync(services => services.AddDecisionEngine(options => options.SiteFile = "south.json").AddSite(North)));

        Assert.Contains("site north is added twice", twice.Message);
        Assert.Contains("both SiteFile (south.json) and AddSite", both.Message);
    }

    private static SiteDefinition Named(string id) => SiteDefinition.Create(new SiteOptions { Id = id, Units = { new() { Id = "ed" } } });

    private static IDecisionEngine Engine(IHost host, string site) => host.Services.GetRequiredKeyedService<IDecisionEngine>(site);

    private static async Task<IHost> StartAsync(Action<IServiceCollection> add)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        add(builder.Services.AddSingleton<IClock>(new FakeClock(At("08:00"))));
        var host = builder.Build();
        await host.StartAsync(Wait.Cancel);
        return host;
    }
}
