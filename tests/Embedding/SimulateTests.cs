using Hospital.Policies.Input;
using Hospital.Tests.Harness;
using NodaTime;
using static Hospital.Tests.Embedding.Custom;

namespace Hospital.Tests.Embedding;

public sealed class SimulateTests
{
    private const string Patients = "'arrivalsPerHour': 0.25, 'stay': {'distribution': 'exponential', 'meanHours': 1}";

    private static readonly SiteDefinition OneBed = SiteWith(
        $"'beds': 1, 'priority': 'acuity', 'classes': [{{'id': '2', {Patients}}}, {{'id': '3', {Patients}}}]", LeastUrgentFirst());

    // Cobham's formula, at a load of a quarter from each class: the first waits 2/3 of an hour, and the second 4/3.
    [Theory]
    [InlineData(null, 40, 80)]
    [InlineData("custom-order", 80, 40)]
    public void Waits_agree_with_the_closed_form(string? priority, double waitOfTwo, double waitOfThree)
    {
        var result = OneBed.Simulate(new SimulationOptions { Priority = priority }, Wait.Cancel);

        Assert.Equal(waitOfTwo, result.Classes["2"].WaitMinutes.Mean, tolerance: 0.06 * waitOfTwo);
        Assert.Equal(waitOfThree, result.Classes["3"].WaitMinutes.Mean, tolerance: 0.06 * waitOfThree);
        Assert.Equal(0.25, result.Classes["2"].InBed.Mean, tolerance: 0.01);
        Assert.InRange(0.5, result.Occupancy!.Low - 0.005, result.Occupancy.High + 0.005);
        Assert.Equal(20 * 8760 * 0.5, result.Patients, tolerance: 1200);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_policy_that_gives_way_is_warned_of()
    {
        var site = SiteDefinition.Parse(OneBed.ToJson()).WithPolicy(Order(_ => double.NaN));

        var result = site.Simulate(new SimulationOptions { Priority = "custom-order", Runs = 2 }, Wait.Cancel);

        Assert.Contains("gave way", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Progress_rises_to_one_and_the_threads_change_nothing()
    {
        var shares = new List<double>();
        var length = Duration.FromDays(30);

        var many = OneBed.Simulate(new SimulationOptions { Length = length, Threads = 4, Progress = new Told(shares.Add) }, Wait.Cancel);
        var one = OneBed.Simulate(new SimulationOptions { Length = length, Threads = 1 }, Wait.Cancel);

        Assert.Equal(shares.Order().Distinct(), shares);
        Assert.Equal(1, shares[^1]);
        Assert.Equal(one.CostPerHour.Mean, many.CostPerHour.Mean);
    }

    [Fact]
    public void It_stops_when_it_is_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var reports = 0;
        var progress = new Told(_ =>
        {
            reports++;
            cancellation.Cancel();
        });

        Assert.ThrowsAny<OperationCanceledException>(
            () => OneBed.Simulate(new SimulationOptions { Threads = 1, Progress = progress }, cancellation.Token));
        Assert.InRange(reports, 1, 2);
    }

    [Fact]
    public void What_cannot_be_simulated_is_refused()
    {
        var twoUnits = SiteDefinition.Parse(Make.Quoted("{'site': 'test', 'units': [{'id': 'ed'}, {'id': 'icu'}]}"));

        Assert.Contains("set the options' Unit", Refusal(twoUnits, new SimulationOptions()));
        Assert.Contains("unit icu cannot be simulated", Refusal(twoUnits, new SimulationOptions { Unit = "icu" }));
        Assert.Contains("is not a staffing policy", Refusal(OneBed, new SimulationOptions { Staffing = "custom-order" }));
        Assert.Throws<ArgumentOutOfRangeException>(() => OneBed.Simulate(new SimulationOptions { Runs = 1 }, Wait.Cancel));

        static string Refusal(SiteDefinition site, SimulationOptions options) =>
            Assert.Throws<InvalidInputException>(() => site.Simulate(options, Wait.Cancel)).Message;
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it is told at once.</summary>
    private sealed class Told(Action<double> tell) : IProgress<double>
    {
        public void Report(double value) => tell(value);
    }
}
