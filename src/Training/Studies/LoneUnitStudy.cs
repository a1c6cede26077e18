using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using Hospital.Training.Network;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Studies;

/// <summary>A unit that is run alone.</summary>
internal sealed class LoneUnitStudy(Site site, Unit unit, Unit model, SimulationSettings settings)
    : SimulationStudy(site, [unit], settings.Context)
{
    private readonly Experiment _experiment = ExperimentOf(model, settings);

    public override SimulationReport Run(IReadOnlyList<UnitPolicies> policies, Action<double> progress) =>
        SimulationReport.Of(unit, _experiment.Run(policies[0].Priority, policies[0].Staffing, progress));

    public override List<UnitEvent> DrawEvents(IReadOnlyList<UnitPolicies> policies)
    {
        var start = StartOfFirstWeek + Duration.FromHours(_experiment.HourOfWeek);
        var events = SimulatedFeed.Draw(_experiment, policies[0].Priority, policies[0].Staffing, start);
        return WithRosters(events, [_experiment.Unit], start, _experiment.Hours);
    }

    private static Experiment ExperimentOf(Unit model, SimulationSettings settings)
    {
        var usual = new Experiment(
            model, SimulationSettings.DefaultHours, Experiment.UsualWarmup(model), settings.Runs, settings.ContextOfRuns);
        var experiment = settings.RealInputs?.Invoke(usual) ?? usual;
        return experiment with
        {
            Hours = settings.Hours ?? experiment.Hours,
            WarmupHours = settings.WarmupHours ?? experiment.WarmupHours,
        };
    }
}
