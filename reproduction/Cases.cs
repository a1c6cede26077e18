using System.Text.Json;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Reproduction;

/// <summary>
/// What the papers' cases share: they are written as site files, and go through the same reader and trainers as a hospital's.
/// </summary>
internal static class Cases
{
    public static Site Site(object unit) =>
        SiteReader.Read(JsonSerializer.Serialize(new { site = "paper", units = new[] { unit } }), "a paper's case");

    public static Unit Read(object unit) => Site(unit).Units[0];

    public static object Exponential(double rate) => new { distribution = "exponential", meanHours = 1 / rate };

    public static object Lognormal(double meanHours, double sdHours) => new { distribution = "lognormal", meanHours, sdHours };

    public static TRule Train<TRule>(this Unit unit, PolicyChoice choice, RunContext? context = null)
        where TRule : IPolicy => (TRule)new PolicyTrainer(context).Train(unit, choice).Rule;

    public static IPriorityPolicy Priority(this Unit unit, string name) => unit.Train<IPriorityPolicy>(new PolicyChoice(name));

    /// <summary>With patients that no trainer has met.</summary>
    public static SimulationReport Simulate(
        this Unit unit, IPriorityPolicy priority, double hours, int runs = 8, double warmup = 500, RunContext? context = null)
    {
        context ??= new RunContext();
        var experiment = new Experiment(unit, hours, warmup, runs, context.WithDerivedSeed(1000));
        return SimulationReport.Of(unit, experiment.Run(priority, context.Staffing));
    }
}
