using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Events;
using Hospital.Host.Resources;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Demo;
using Hospital.Training.Forecasting;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;
using NodaTime;
using NodaTime.Testing;

namespace Hospital.Tests.Training;

public sealed class DemoTests
{
    private static readonly LocalDate Day = new(2026, 3, 2);

    [Fact]
    public void The_feed_starts_with_every_unit_in_use_and_does_not_depend_on_its_end()
    {
        var hospital = new DemoHospital(SiteReader.Read(SiteTemplates.Read("hospital"), "hospital"), Day);
        var end = hospital.Start + Duration.FromHours(3);

        var feed = hospital.Feed(end, new RunContext());
        var longerFeed = hospital.Feed(end + Duration.FromHours(24), new RunContext());

        var admittedBeforeStart = feed.OfType<Admission>().Where(admission => admission.At < hospital.Start);
        Assert.Equal(["ed", "icu", "medical", "surgical"], admittedBeforeStart.Select(admission => admission.Unit).Distinct().Order());
        Assert.Contains(feed.OfType<BedRequest>(), request => request.At > hospital.Start - Duration.FromHours(12));
        Assert.All(feed.OfType<Discharge>(), discharge => Assert.InRange(discharge.At, hospital.Start - Duration.FromDays(18), end));
        Assert.Contains(feed.OfType<Discharge>(), discharge => discharge.At < hospital.Start - Duration.FromDays(UnitForecaster.MinDays));
        Assert.Equal(feed.Select(Make.ToJson), longerFeed.TakeWhile(unitEvent => unitEvent.At <= end).Select(Make.ToJson));
    }

    [Fact]
    public async Task The_trainer_does_a_round_without_being_asked_and_goes_on_until_it_is_cancelled()
    {
        var template = Make.SiteOf($"'nurses': 4, 'shifts': ['07:00', '19:00'], {Sites.SlowAndQuick()}");
        var hospital = new DemoHospital(template, Day);
        using var folder = new Scratch();
        using var store = new SqliteStore(folder.Root);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Wait.Cancel);
        var outcomes = new List<TrainingOutcome>();
        var trainer = new DemoTrainer(hospital, store, new FakeClock(hospital.Start), outcome =>
        {
            outcomes.Add(outcome);
            stop.Cancel();
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => trainer.RunAsync(new RunContext { CancellationToken = stop.Token }));

        Assert.Equal([PolicyKind.Priority, PolicyKind.Staffing], outcomes.Select(outcome => outcome.Kind));
    }
}
