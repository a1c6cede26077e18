using System.CommandLine;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;

namespace Hospital.Host.Commands;

/// <summary>The options that override a site file's two policies.</summary>
internal sealed class PolicyArguments
{
    private readonly Option<string?> _priority = CommonOptions.Policy(PolicyKind.Priority);
    private readonly Option<string?> _staffing = CommonOptions.Policy(PolicyKind.Staffing);
    private readonly bool _allowVariables;

    /// <param name="command">Gets the options.</param>
    /// <param name="allowVariables">Environment variables may stand in for them.</param>
    public PolicyArguments(Command command, bool allowVariables)
    {
        _allowVariables = allowVariables;
        command.Add(allowVariables ? _priority.OrVariable() : _priority);
        command.Add(allowVariables ? _staffing.OrVariable() : _staffing);
    }

    public Site Apply(ParseResult parsed, Site site) => site
        .WithPolicy(PolicyKind.Priority, Read(parsed, _priority))
        .WithPolicy(PolicyKind.Staffing, Read(parsed, _staffing));

    private string? Read(ParseResult parsed, Option<string?> option) =>
        _allowVariables ? parsed.GetValueOrVariable(option) : parsed.GetValue(option);
}
