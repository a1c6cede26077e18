using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Worker;
using Hospital.Tests.Harness;
using Hospital.Training.Outlook;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

/// <summary>The ranges of a running worker, as a page asks for them.</summary>
public sealed class WaitRangesTests
{
    [Fact]
    public async Task A_patient_who_comes_later_gets_a_range_too()
    {
        const string Model = "'arrivalsPerHour': 0.001, 'stay': {'distribution': 'lognormal', 'meanHours': 2.75, 'sdHours': 0.01}";
        await using var server = await Hosted.StartAsync(null, SiteOf($"'beds': 1, 'classes': [{{'id': '3', {Model}}}]"));
        await server.SendAsync(Admission("a", "07:25", "3"), Arrival("first", "07:40", "3"));
        await Wait.Until("the first has a range", async () => await LineAsync(server, 0) == "2 h to 2 h 30 min");

        await server.SendAsync(Arrival("second", "07:50", "3"));

        await Wait.Until("the second has a range", async () => await LineAsync(server, 1) == "4 to 5 h");
    }

    [Fact]
    public async Task A_unit_with_no_model_is_fitted_to_its_history()
    {
        await using var server = await Hosted.StartAsync(null, SiteOf("'beds': 1", "'lateDays': 30,"));
        var random = new Random(1);
        await server.SendAsync([.. Enumerable.Range(1, 120).Reverse().SelectMany(PastVisit)]);
        await server.SendAsync(Admission("a", "08:00"), Arrival("v", "08:00"));

        await Wait.Until("there is a range", async () => await LineAsync(server, 0) == "2 h 30 min to 3 h 30 min");

        UnitEvent[] PastVisit(int visitsAgo)
        {
            var visit = $"p{visitsAgo}";
            var came = At("08:00") - Duration.FromHours(4 * visitsAgo);
            var left = came + Duration.FromMinutes(random.Next(165, 195));
            return [Arrival(visit, $"{came}"), Admission(visit, $"{came}"), Discharge(visit, $"{left}")];
        }
    }

    [Fact]
    public async Task A_unit_with_no_model_and_no_history_says_why_it_has_none()
    {
        await using var server = await Hosted.StartAsync(null, SiteOf($"'beds': 1, {ThreeClasses}"));
        await server.SendAsync(Admission("a", "07:00", "3"), Arrival("v", "07:40", "3"));

        await Wait.Until("it says why", async () => await LineAsync(server, 0) == WaitEstimator.NoModel);
    }

    [Fact]
    public async Task No_outlook_starts_until_the_rest_after_the_one_before_is_over()
    {
        var pacer = new OutlookPacer();
        await pacer.EnqueueAsync(() => Task.FromResult(TimeSpan.FromMinutes(1)));

        var next = pacer.EnqueueAsync(() => Task.FromResult(TimeSpan.Zero));

        await Assert.ThrowsAsync<TimeoutException>(() => next.WaitAsync(TimeSpan.FromMilliseconds(100), Wait.Cancel));
    }

    private static async Task<string?> LineAsync(Hosted server, int place)
    {
        var status = (await server.Engine.GetUnitAsync("ed", Wait.Cancel))!;
        var services = server.App.Services;
        var waits = services.GetRequiredService<WaitRanges>().For(services.GetRequiredService<SiteWorkers>().All[0], status);
        return waits.TextFor(status.Waiting[place], status.At) ?? waits.Note;
    }
}
