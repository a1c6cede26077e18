using System.Text.Json;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Gate;
using Hospital.Training.Network;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Rounds;

/// <summary>Runs a round's races, and says what becomes of each one's best challenger. A later race runs under an earlier winner.</summary>
internal sealed class RoundRaces
{
    private const string AwaitsHistory = "History has judged this decision before, so it waits for approval.";

    private readonly Site _site;
    private readonly Unit _stated;
    private readonly RoundModel _model;
    private readonly IJournal _journal;
    private readonly IReadOnlyList<PolicyLogEntry> _log;
    private readonly Dictionary<PolicyKind, PolicyFile> _inForce;
    private readonly PromotionGate _gate;
    private readonly HistoryGate _historyGate;

    public RoundRaces(Site site, Unit stated, RoundModel model, IJournal journal, IReadOnlyList<PolicyLogEntry> log, RunContext context)
    {
        _site = site;
        _stated = stated;
        _model = model;
        _journal = journal;
        _log = log;
        _gate = new PromotionGate(model.Unit, site.Training.ProtectedToleranceMinutes);
        _historyGate = new HistoryGate(model.HistoryToJudgeOn, _gate, context);

        // With the usual seed, so that it trains the site file's policy just as the worker does.
        var trainer = new PolicyTrainer(new RunContext { Threads = context.Threads, CancellationToken = context.CancellationToken });
        _inForce = Enum.GetValues<PolicyKind>().ToDictionary(kind => kind, kind => Incumbent(kind, trainer));
    }

    /// <param name="kind">The decision.</param>
    /// <param name="entered">A policy's name, or <c>auto</c> for all of them.</param>
    /// <param name="context">The seed and the threads.</param>
    public RacedDecision Run(PolicyKind kind, string entered, RunContext context)
    {
        var result = Race(kind, entered, context);
        var decision = Decide(kind, entered, result);
        if (decision.Challenger is null)
            return decision;

        var provenance = _model.Provenance(context.Seed, decision.Report);
        var file = decision.Challenger.WithTraining(JsonSerializer.SerializeToElement(provenance, TrainingProvenance.Json));
        if (decision.Action == PolicyAction.Promoted)
            _inForce[kind] = file;

        return decision with { Challenger = file };
    }

    private PolicyStatus Status(PolicyKind kind) => PolicyStatus.Of(_log, _stated, kind);

    private PolicyFile Incumbent(PolicyKind kind, PolicyTrainer trainer)
    {
        if (ConfigurationLoader.LoadActive(_journal.Policies, _stated, kind, Status(kind)).File is { } active)
            return active;
        if (TrainedByWorker(kind) is { } trained)
            return PolicyFile.Read(trained, _model.Unit, kind);

        var modelled = StandAloneModel.Exists(_site, _stated) ? StandAloneModel.Of(_site, _stated) : _model.Unit;
        var configured = ConfigurationLoader.FromSiteFile(modelled, kind, trainer);
        var text = configured.File ?? throw CustomPolicyFile.MissingError(configured.Name, _stated);
        return PolicyFile.Read(text, _model.Unit, kind);
    }

    /// <summary>The file of the site file's policy, if a worker with the same site file has trained it already.</summary>
    private string? TrainedByWorker(PolicyKind kind)
    {
        if (PolicyCatalogue.Find(_stated.Choice(kind).Name) is not { Trained: true })
            return null;

        var configuration = Recovery.Resume(_journal).Configuration;
        var setting = configuration?.SiteFile == _site.Text ? configuration.Find(_stated.Id, kind) : null;
        return setting?.Role == PolicyRole.Configured ? setting.File : null;
    }

    private RaceResult Race(PolicyKind kind, string entered, RunContext context)
    {
        var underPoliciesInForce = context with
        {
            Priority = (IPriorityPolicy)_inForce[PolicyKind.Priority].Rule,
            Staffing = (IStaffingPolicy)_inForce[PolicyKind.Staffing].Rule,
        };
        var race = new PolicyRace(_model.Unit, kind, _inForce[kind], _gate, underPoliciesInForce);
        return race.Run(Entries(kind, entered));
    }

    private List<PolicyChoice> Entries(PolicyKind kind, string entered)
    {
        if (entered == PolicyCatalogue.Auto)
        {
            var barred = Status(kind).BarredNames;
            return [.. PolicyRace.AllEntries(_model.Unit, kind).Where(entry => !barred.Contains(entry.Name))];
        }

        // The site file's choice carries its options.
        var configured = _stated.Choice(kind);
        return [entered == configured.Name ? configured : new PolicyChoice(entered)];
    }

    private RacedDecision Decide(PolicyKind kind, string entered, RaceResult result)
    {
        var (best, report) = result;
        if (best is null && IsConfiguredButNotStored(kind, entered))
            return StoreConfigured(kind, result);
        if (best is null || !report.Passed)
            return new RacedDecision(kind, best, PolicyAction.Lost, report);

        var configured = _stated.Choice(kind).Name;
        if (configured != PolicyCatalogue.Auto && configured != best.Name)
            return new RacedDecision(kind, best, PolicyAction.Lost, Adding(report, $"The site file asks for {configured}, though."));

        var onHistory = _historyGate.Judge(kind, best, _inForce);
        var judged = Adding(report, onHistory.Why) with { Passed = onHistory.Passed };
        return DecideOnWinner(kind, best, judged, onHistory.HistoryIsSilent) with { Evidence = onHistory.Evidence };
    }

    private RacedDecision DecideOnWinner(PolicyKind kind, PolicyFile winner, RaceReport report, bool historyIsSilent)
    {
        if (!report.Passed)
            return new RacedDecision(kind, winner, PolicyAction.Lost, report);
        if (historyIsSilent && HistoryHasJudged(kind))
            return new RacedDecision(kind, winner, PolicyAction.Proposed, Adding(report, AwaitsHistory));
        if (NeedsApproval() || Status(kind).BarredNames.Contains(winner.Name))
            return new RacedDecision(kind, winner, PolicyAction.Proposed, Adding(report, "It waits for approval."));

        return new RacedDecision(kind, winner, PolicyAction.Promoted, report);
    }

    /// <summary>As on an export that later rounds do not have. The model alone must not then overrule it.</summary>
    private bool HistoryHasJudged(PolicyKind kind) =>
        _log.Any(entry => entry.Unit == _stated.Id && entry.Kind == kind && entry.Evidence == Evidence.History);

    private bool IsConfiguredButNotStored(PolicyKind kind, string entered) =>
        entered != PolicyCatalogue.Auto
        && entered == _stated.Choice(kind).Name
        && Status(kind) is { Active: null, BarredNames.IsEmpty: true };

    /// <summary>
    /// The site file's own policy is in force already, so it needs neither the gate nor approval. It is stored once, so that it can be
    /// shown and need not be trained at every start.
    /// </summary>
    private RacedDecision StoreConfigured(PolicyKind kind, RaceResult result)
    {
        var report = result.Report with { Passed = true, Why = $"{_stated.Choice(kind).Name} is what the site file asks for." };
        if (result.WaitLimitWarning is { } warning)
            report = Adding(report, warning);

        return new RacedDecision(kind, _inForce[kind], PolicyAction.Promoted, report);
    }

    /// <summary>The worker's site file counts too, since a trainer may have started before it was edited.</summary>
    private bool NeedsApproval() => _site.Training.Approval || Recovery.Resume(_journal).Site?.Training.Approval == true;

    private static RaceReport Adding(RaceReport report, string sentence) => report with { Why = $"{report.Why} {sentence}" };
}
