using System.CommandLine;
using Hospital.DecisionEngine.Replay;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

/// <summary>A subcommand of <c>policies</c>. It opens the site's policy store, and hands it to an action.</summary>
internal sealed class PolicySubcommand : Command
{
    private readonly JournalArguments _journal;
    private readonly Option<string?> _unit = CommonOptions.Unit("The unit, in a site of several.");
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly Argument<string?>? _argument;
    private readonly Action<PolicyRequest> _action;

    public PolicySubcommand(string name, string description, Action<PolicyRequest> action, Argument<string?>? argument = null)
        : base(name, description)
    {
        _action = action;
        _argument = argument;
        _journal = new JournalArguments(this);
        Add(_unit);
        Add(_json);
        if (argument is not null)
            Add(argument);

        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        using var store = _journal.OpenStore(parsed);
        var siteFile = _journal.LoadSiteFile(parsed);
        var siteId = siteFile?.Id ?? StoreArguments.OnlySiteId(store);
        if (!store.Sites().Contains(siteId))
            throw store.NoJournalError();

        using var journal = store.OpenBesideWriter(siteId);
        if (siteFile is not null)
            Output.Notes(JournalSite.PolicyMismatches(journal, siteFile));

        var site = siteFile ?? JournalSite.Of(journal);
        _action(new PolicyRequest
        {
            Store = journal.Policies,
            Site = site,
            Units = parsed.GetUnits(_unit, site),
            Argument = _argument is null ? null : parsed.GetValue(_argument),
            WantsJson = parsed.GetValue(_json),
        });
    }
}
