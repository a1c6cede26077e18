using System.CommandLine;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Host.Promotion;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class PoliciesCommand : Command
{
    private const int StepsShown = 30;

    public PoliciesCommand()
        : base("policies", "Lists and explains the stored policies, and changes which is active. A running worker follows within seconds.")
    {
        const string Named = "A version, or a name for the latest of it.";
        Add(new Act("list", "Shows what is active, and the latest steps of the policy log.", null, List));
        Add(new Act(
            "show", "Explains a policy, and why it won or lost.", Policy($"{Named} Default: the active ones.", optional: true), Show));
        Add(new Act("activate", "Makes a policy active. This is also how one is approved.", Policy(Named, optional: false), desk =>
            desk.Report(desk.Office(desk.UnitOfPolicy()).Activate(desk.Argument!))));
        Add(new Act("rollback", "Goes back to the policy before. The one that is left is not promoted again by itself.", Kind(), RollBack));
        Add(new Act(
            "challenge",
            "Runs a policy in live shadow beside the active one.",
            Policy($"{Named} Default: none runs.", optional: true),
            desk =>
            desk.Report(desk.Argument is { } policy
                ? desk.Office(desk.UnitOfPolicy()).Challenge(policy)
                : [.. desk.Units.SelectMany(unit => desk.Office(unit).StopChallenging())])));
        Add(new Act("request", "Asks the running trainer for a round.", null, desk =>
            desk.Report([.. desk.Units.SelectMany(unit => desk.Office(unit).RequestRound())])));
    }

    private static Argument<string?> Policy(string description, bool optional) =>
        new("POLICY") { Description = description, Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne };

    private static Argument<string?> Kind() =>
        new Argument<string?>("KIND") { Description = "Default: whichever changed last.", Arity = ArgumentArity.ZeroOrOne }
            .AcceptOnlyFromAmong("priority", "staffing");

    private static void List(Desk desk)
    {
        var standings = PolicyStatusView.Of(desk.Store, desk.Units);
        var log = desk.Store.Steps().Where(step => desk.Units.Any(unit => unit.Id == step.Unit)).ToList();
        if (desk.Json)
        {
            Output.Json(new { Policies = standings, Log = log });
            return;
        }

        Output.Table(["Unit", "Decision", "Active", "Waits for approval", "In live shadow"], standings.Select(each => (string[])
            [each.Active.Unit, each.Active.Kind.Word(), Label(each.Active), Label(each.Proposed), Label(each.Challenger)]));
        if (log.Count > 0)
            PolicyTables.Print(log.TakeLast(StepsShown));

        static string Label(PolicyDetails? policy) =>
            $"{policy?.Name} {policy?.Version}{(policy is { Refused: true } ? " (refused)" : "")}";
    }

    private static void Show(Desk desk)
    {
        List<PolicyDetails> shown = desk.Argument is { } policy && desk.UnitOfPolicy() is var unit
            ? [PolicyDetails.Of(desk.Store, unit, desk.Office(unit).Find(policy))]
            : PolicyStatusView.Of(desk.Store, desk.Units).ConvertAll(standing => standing.Active);
        if (desk.Json)
            Output.Json(shown);
        else
            shown.ForEach(PolicyTables.Print);
    }

    private static void RollBack(Desk desk) => desk.Report(desk.Office(desk.Units is [var only] ? only : desk.Site.RequiredUnit(null))
        .RollBack(desk.Argument is { } kind ? Enum.Parse<PolicyKind>(kind, ignoreCase: true) : null));

    /// <summary>What a subcommand was given.</summary>
    private sealed record Desk(IPolicyStore Store, Site Site, IReadOnlyList<Unit> Units, string? Argument, bool Json)
    {
        public PolicyAdministration Office(Unit unit) => new(Store, unit, Environment.UserName, SystemClock.Instance.GetCurrentInstant());

        /// <summary>A version says by itself which unit it is of.</summary>
        public Unit UnitOfPolicy()
        {
            var owners = Store.Steps().Where(step => step.IsAbout(Argument!)).Select(step => step.Unit).ToHashSet();
            return Units.Where(unit => owners.Contains(unit.Id)).ToList() switch
            {
                [] => Units[0],
                [var only] => only,
                _ => throw new InvalidInputException($"several units have a policy {MessageText.Quote(Argument!)}; choose one with --unit."),
            };
        }

        public void Report(IReadOnlyList<PolicyLogEntry> steps)
        {
            if (Json)
                Output.Json(steps);
            else if (steps.Count == 0)
                Output.Line("That is already so.");
            else
                PolicyTables.Print(steps);
        }
    }

    private sealed class Act : Command
    {
        public Act(string name, string description, Argument<string?>? argument, Action<Desk> act)
            : base(name, description)
        {
            var (stores, unit, json) =
                (new StoreArguments(this), CommonOptions.Unit("The unit, in a site of several."), CommonOptions.Json());
            Add(unit);
            Add(json);
            if (argument is not null)
                Add(argument);

            SetAction(parsed =>
            {
                using var store = stores.Open(parsed);
                var given = stores.GivenSite(parsed);
                var id = given?.Id ?? StoreArguments.OnlySite(store);
                using var journal = store.Sites().Contains(id) ? store.OpenBeside(id) : throw store.NoJournal();
                var site = given ?? StoreArguments.SiteOf(journal);
                if (given is not null)
                    StoreArguments.CompareWithWorker(given, journal);
                var units = parsed.GetValue(unit) is { } named ? [site.RequiredUnit(named)] : site.Units;
                act(new Desk(journal.Policies, site, units, argument is null ? null : parsed.GetValue(argument), parsed.GetValue(json)));
            });
        }
    }
}
