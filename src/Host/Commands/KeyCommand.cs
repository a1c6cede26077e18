using System.CommandLine;
using System.Text.Json.Nodes;
using Hospital.Host.Access;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

internal sealed class KeyCommand : Command
{
    private readonly Argument<string> _name = new("NAME") { Description = "Whose it is. This is what the journal records." };

    private readonly Option<string[]> _roles =
        new Option<string[]>("--role") { Description = "What it may do. It can be repeated.", Required = true }
            .AcceptOnlyFromAmong(Roles.All);

    private readonly Option<string?> _access = CommonOptions.Text("--access", "FILE", "The access file, which is made if need be.")
        .OrVariable("access.json");

    public KeyCommand()
        : base("key", "Makes an API key, prints it once, and adds its hash to the access file. Example: hospital key interface --role feed")
    {
        Add(_name);
        Add(_roles);
        Add(_access);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var (path, key) = (parsed.Setting(_access)!, ApiKey.Make());
        var entry = new JsonObject
        {
            ["name"] = parsed.GetRequiredValue(_name),
            ["sha256"] = ApiKey.Hash(key),
            ["roles"] = new JsonArray([.. parsed.GetRequiredValue(_roles).Select(role => (JsonNode)role)]),
        };
        OutputFile.Write(path, AccessRules.WithKey(path, entry));
        Output.Line(key);
        Output.Note($"Added to {path}, which a worker reads as it starts. The key cannot be shown again.");
    }
}
