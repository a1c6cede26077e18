using System.CommandLine;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class DemoCommand : Command
{
    private const int Days = 3;

    private readonly Option<int> _seed = CommonOptions.Seed();

    public DemoCommand()
        : base("demo", "Runs a simulated hospital through the real engine, with nothing to set up.")
    {
        Add(_seed);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var site = SiteReader.Read(Templates.Read("ed"), "the demo's site file");
        var from = site.Zone.AtStartOfDay(new LocalDate(2026, 3, 2)).ToInstant();
        var pair = PolicyPair.Train(site.Units[0], new Bench());
        var experiment = new Experiment(site.Units[0], Days * 24, 0, 1, new Bench(parsed.GetValue(_seed)));
        var decisions = new List<Decision>();
        var replayer = new Replayer(Setups.For(site, new PolicyTrainer()), decisions.Add);
        SimulatedFeed.Draw(experiment, (IPriorityPolicy)pair.Priority.Rule, (IStaffingPolicy)pair.Staffing.Rule, from, Duration.FromMinutes(4)).ForEach(replayer.Play);

        var figures = VisitFigures.Of(replayer.Stays());
        Output.Line($"{Days} synthetic days in an emergency department: {figures.Visits} visits, and {decisions.Count:N0} decisions.");
        var busiest = decisions.OfType<PatientPriority>().MaxBy(decision => (decision.Queue.Any(patient => patient.Admit), decision.Waiting))!;
        Output.Line();
        Output.Line($"Which patient is next? {Local(busiest)}, with {busiest.Waiting} waiting, by {busiest.Policy.Name}:");
        Output.Table(["Visit", "Class", ">Waited", "Advice", "Why"], busiest.Queue.Where((patient, place) => place < 8 || patient.Admit).Select(patient => (string[])
            [patient.Visit, patient.Class ?? "", Wording.Minutes(patient.WaitedMinutes), patient.Admit ? $"admit to {patient.Area}" : "wait", patient.Reason.Text]));

        var plan = decisions.OfType<NurseAssignment>().Last();
        Output.Line();
        Output.Line($"Where do this shift's nurses go? {Local(plan)}, by {plan.Policy.Name}:");
        Output.Table(["Area", ">Nurses", ">Change", "Why"], plan.Areas.Select(area => (string[])[area.Area, $"{area.Nurses}", $"{area.Change:+0;-0;0}", area.Reason.Text]));
        Output.Line();
        Output.Line("This is advice, and is not clinically validated. Next: \"hospital init\", then \"hospital serve\".");

        string Local(Decision decision) => $"{decision.At.InZone(site.Zone):dddd HH:mm}";
    }
}
