using System.CommandLine;
using System.Globalization;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Host.Commands;

/// <summary>The options that mean the same in every command that has them.</summary>
internal static class CommonOptions
{
    public static Option<string?> Site(string description) => Text("--site", "FILE", description);

    public static Option<string?> Unit(string description) => Text("--unit", "ID", description);

    public static Option<string?> Data() => Text("--data", "DIR", "The directory of the journal.").OrVariable("hospital-data");

    public static Option<string?> Postgres() =>
        Text("--postgres", "STRING", "Keeps the journal in PostgreSQL instead: Host=…;Database=…;Username=…;Password=…").OrVariable();

    public static Option<string?> Policy(PolicyKind kind) =>
        Text(
            $"--{kind.Word()}",
            "NAME",
            $"Overrides the site file's {kind.Word()} policy: {string.Join(", ", PolicyCatalogue.Names(kind))}.");

    public static Option<int> Seed() =>
        new("--seed") { Description = "The same seed gives the same result.", HelpName = "N", DefaultValueFactory = _ => 1 };

    /// <summary>A whole number of at least 1. One that has no default and is not given is 0.</summary>
    public static Option<int> Count(string name, string description, int? otherwise, int most = int.MaxValue) => new(name)
    {
        Description = description,
        HelpName = "N",
        DefaultValueFactory = otherwise is { } usual ? _ => usual : null,
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out var count) || count < 1 || count > most)
                result.AddError($"{name} is {MessageText.Quote(result.Tokens[0].Value)}; it must be a whole number from 1 to {most:N0}.");
            return count;
        },
    };

    public static Option<double?> Number(string name, string description, double least, double most) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (!double.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var number)
                || !(number >= least && number <= most))
                result.AddError($"{name} is {MessageText.Quote(result.Tokens[0].Value)}; it must be a number from {least} to {most:N0}.");
            return number;
        },
    };

    public static Option<bool> Json() => new("--json") { Description = "Writes the result as JSON." };

    public static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>Lets a <c>HOSPITAL_*</c> variable stand in for the option. Help never shows its value, which may hold a password.</summary>
    public static Option<string?> OrVariable(this Option<string?> option, string? otherwise = null)
    {
        option.Description += $" Also {Variable(option)}.";
        if (otherwise is not null)
            option.DefaultValueFactory = _ => otherwise;
        return option;
    }

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The option as given, else its variable, else its default.</summary>
    public static string? Setting(this ParseResult parsed, Option<string?> option) =>
        !parsed.Has(option) && Environment.GetEnvironmentVariable(Variable(option)) is { Length: > 0 } value
            ? value
            : parsed.GetValue(option);

    private static string Variable(Option option) => "HOSPITAL_" + option.Name.TrimStart('-').Replace('-', '_').ToUpperInvariant();
}
