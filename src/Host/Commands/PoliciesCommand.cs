using System.CommandLine;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Host.Terminal;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;

namespace Hospital.Host.Commands;

internal sealed class PoliciesCommand : Command
{
    private const int MaxLogEntriesShown = 30;

    public PoliciesCommand()
        : base("policies", "Lists and explains the stored policies, and changes which is active. A running worker follows within seconds.")
    {
        Add(new PolicySubcommand("list", "Shows what is active, and the latest steps of the policy log.", List));
        Add(new PolicySubcommand("show", "Explains a policy, and why it won or lost.", Show, OptionalPolicy("the active ones")));
        Add(new PolicySubcommand("activate", "Makes a policy active. This is also how one is approved.", Activate, RequiredPolicy()));
        Add(new PolicySubcommand(
            "rollback", "Goes back to the policy before. The one that is left is not promoted again by itself.", RollBack, OptionalKind()));
        Add(new PolicySubcommand(
            "challenge", "Runs a policy in live shadow beside the active one.", Challenge, OptionalPolicy("none runs")));
        Add(new PolicySubcommand("request", "Asks the running trainer for a round.", RequestRound));
    }

    private static Argument<string?> RequiredPolicy() =>
        new("POLICY") { Description = "A version, or a name for the latest of it.", Arity = ArgumentArity.ExactlyOne };

    private static Argument<string?> OptionalPolicy(string byDefault)
    {
        var policy = RequiredPolicy();
        policy.Description += $" Default: {byDefault}.";
        policy.Arity = ArgumentArity.ZeroOrOne;
        return policy;
    }

    private static Argument<string?> OptionalKind()
    {
        var kind = new Argument<string?>("KIND") { Description = "Default: whichever changed last.", Arity = ArgumentArity.ZeroOrOne };
        return kind.AcceptOnlyFromAmong(PolicyKind.Priority.Word(), PolicyKind.Staffing.Word());
    }

    private static void List(PolicyRequest request)
    {
        var statuses = PolicyStatusView.Of(request.Store, request.Units);
        var log = request.Store.EntriesOf(request.Units).ToList();
        if (request.WantsJson)
        {
            Output.Json(new { Policies = statuses, Log = log });
            return;
        }

        PolicyTables.PrintStatuses(statuses);
        if (log.Count > 0)
            PolicyTables.PrintLog(log.TakeLast(MaxLogEntriesShown));
    }

    private static void Show(PolicyRequest request)
    {
        var policies = PoliciesToShow(request);
        if (request.WantsJson)
            Output.Json(policies);
        else
            policies.ForEach(PolicyTables.PrintDetails);
    }

    private static List<PolicyDetails> PoliciesToShow(PolicyRequest request)
    {
        if (request.Argument is not { } policy)
            return PolicyStatusView.Of(request.Store, request.Units).ConvertAll(status => status.Active);

        var unit = request.UnitWithPolicy(policy);
        var entry = request.Administer(unit).Find(policy);
        return [PolicyDetails.OfEntry(request.Store, unit, entry)];
    }

    private static void Activate(PolicyRequest request)
    {
        var policy = request.Argument!;
        var unit = request.UnitWithPolicy(policy);
        var added = request.Administer(unit).Activate(policy);
        Report(request, added);
    }

    private static void RollBack(PolicyRequest request)
    {
        var unit = request.SingleUnit();
        PolicyKind? kind = request.Argument is null ? null : Enum.Parse<PolicyKind>(request.Argument, ignoreCase: true);
        var added = request.Administer(unit).RollBack(kind);
        Report(request, added);
    }

    private static void Challenge(PolicyRequest request)
    {
        if (request.Argument is not { } policy)
        {
            ChangeEveryUnit(request, administration => administration.StopChallenging());
            return;
        }

        var unit = request.UnitWithPolicy(policy);
        var added = request.Administer(unit).Challenge(policy);
        Report(request, added);
    }

    private static void RequestRound(PolicyRequest request) => ChangeEveryUnit(request, administration => administration.RequestRound());

    private static void ChangeEveryUnit(PolicyRequest request, Func<PolicyAdministration, IReadOnlyList<PolicyLogEntry>> change)
    {
        var added = new List<PolicyLogEntry>();
        foreach (var unit in request.Units)
            added.AddRange(change(request.Administer(unit)));

        Report(request, added);
    }

    private static void Report(PolicyRequest request, IReadOnlyList<PolicyLogEntry> added)
    {
        if (request.WantsJson)
            Output.Json(added);
        else if (added.Count == 0)
            Output.Line("That is already so.");
        else
            PolicyTables.PrintLog(added);
    }
}
