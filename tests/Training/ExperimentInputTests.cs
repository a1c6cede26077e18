using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Policies.WhatIf;
using Hospital.Tests.Harness;
using Hospital.Training.Simulation;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

public sealed class ExperimentInputTests
{
    private static readonly Site Site = SiteOf(Sites.SlowAndQuick());
    private static readonly Unit Unit = Site.Units[0];
    private static readonly Experiment FromModel = new(Unit, 0.0001, 168, 3, new RunContext());

    [Fact]
    public void A_census_sets_the_patients_the_nurses_and_the_hour_of_the_start()
    {
        var text = Quoted("{'at': '2026-03-03T06:00:00Z', 'inBed': {'slow': 4}, 'waiting': {'quick': 2}, 'nurses': 9}");

        var experiment = FromModel.StartingFrom(WhatIfStateParser.Parse(text, Unit, "census.json"));

        var run = experiment.Run(new AcuityPolicy(), new FixedStaffingPolicy())[0];
        Assert.Equal((30, 0, 9), (experiment.HourOfWeek, experiment.WarmupHours, experiment.Unit.Nurses.Single()));
        Assert.Equal(4, run.Classes[0].InBed, tolerance: 1e-6);
        Assert.Equal(2, run.Classes[1].Waiting, tolerance: 1e-6);
    }

    [Theory]
    [InlineData("{'waiting': ", "line 7: the JSON is malformed at byte ")]
    [InlineData("{'waiting': {'slw': 1}}", "line 7: waiting has \"slw\"")]
    public void An_error_in_a_census_starts_with_its_source(string text, string message)
    {
        var error = Assert.Throws<InvalidInputException>(() => WhatIfStateParser.Parse(Quoted(text), Unit, "line 7"));

        Assert.StartsWith(message, error.Message);
    }

    [Fact]
    public void Every_run_has_all_of_a_historys_arrivals_and_no_others()
    {
        var stays = Replayer.StaysOf(Site, [Arrival("c", "11:00", "quick"), Arrival("a", "08:00", "slow"), Arrival("b", "09:00", "quick")]);

        var experiment = FromModel.WithArrivalsOf(stays, Site.Zone);

        Assert.Equal((8, 0), (experiment.HourOfWeek, experiment.WarmupHours));
        Assert.All(
            experiment.Run(new AcuityPolicy(), new FixedStaffingPolicy()),
            run => Assert.Equal([1, 2], run.Classes.Select(patients => patients.Came)));
    }
}
