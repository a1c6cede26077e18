using System.CommandLine;
using Hospital.Host.Resources;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

internal sealed class InitCommand : Command
{
    private readonly Argument<string> _template = new("TEMPLATE")
    {
        Description = "An emergency department, a hospital of connected units, an intensive care unit, a rehabilitation unit, or wards.",
        DefaultValueFactory = _ => "ed",
    };

    private readonly Option<string> _out = new("--out", "--site")
    {
        Description = "Where to write it.",
        HelpName = "FILE",
        DefaultValueFactory = _ => CommonOptions.DefaultSiteFile,
    };

    private readonly Option<bool> _force = new("--force") { Description = "Replaces the file if it exists." };

    public InitCommand()
        : base("init", "Writes a commented site file to edit, with its JSON Schema beside it.")
    {
        _template.AcceptOnlyFromAmong(SiteTemplates.Names);
        Add(_template);
        Add(_out);
        Add(_force);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetValue(_out)!;
        if (File.Exists(path) && !parsed.GetValue(_force))
            throw new InvalidInputException($"{path} exists; choose another name with --out, or replace it with --force.");

        OutputFile.Write(path, SiteTemplates.Read(parsed.GetValue(_template)!));

        var schemaPath = Path.Combine(Path.GetDirectoryName(path) ?? "", $"{SiteTemplates.Schema}.json");
        OutputFile.Write(schemaPath, SiteTemplates.Read(SiteTemplates.Schema));

        Output.Line($"Wrote {path}. Its figures are synthetic: edit them, then run \"hospital serve --site {path}\".");
    }
}
