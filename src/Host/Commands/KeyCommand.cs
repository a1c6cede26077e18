using System.CommandLine;
using Hospital.Host.Access;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

internal sealed class KeyCommand : Command
{
    private readonly Argument<string> _name = new("NAME") { Description = "Whose it is. This is what the journal records." };
    private readonly Option<string[]> _roles = new("--role") { Description = "What it may do. It can be repeated.", Required = true };

    private readonly Option<string[]> _sites =
        new("--only-site") { HelpName = "ID", Description = "Limits its roles to this site. It can be repeated." };

    private readonly Option<string?> _access =
        CommonOptions.Text("--access", "FILE", "The access file, which is made if need be.").OrVariable("access.json");

    public KeyCommand()
        : base("key", "Makes an API key, prints it once, and adds its hash to the access file. Example: hospital key interface --role feed")
    {
        _roles.AcceptOnlyFromAmong(Roles.All);
        Add(_name);
        Add(_roles);
        Add(_sites);
        Add(_access);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var secret = ApiKey.NewSecret();
        var key = new ApiKey(parsed.GetRequiredValue(_name), ApiKey.Hash(secret), [.. parsed.GetRequiredValue(_roles)]);
        if (parsed.GetValue(_sites) is { Length: > 0 } siteIds)
            key = key with { Sites = [.. siteIds] };

        var path = parsed.GetValueOrVariable(_access)!;
        OutputFile.Write(path, AccessFile.TextWithKey(path, key));

        Output.Line(secret);
        Output.Note($"Added to {path}, which a running worker takes up within seconds. The key cannot be shown again.");
    }
}
