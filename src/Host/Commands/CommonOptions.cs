using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Host.Commands;

/// <summary>The kinds of option, and the options that mean the same in every command that has them.</summary>
internal static class CommonOptions
{
    public const string DefaultSiteFile = "site.json";

    public static Option<string?> Site(string description) => Text("--site", "FILE", description);

    public static Option<string?> Unit(string description) => Text("--unit", "ID", description);

    public static Option<string?> Policy(PolicyKind kind)
    {
        var names = string.Join(", ", PolicyCatalogue.Names(kind));
        return Text($"--{kind.Word()}", "NAME", $"Overrides the site file's {kind.Word()} policy: {names}.");
    }

    public static Option<int> Seed() =>
        new("--seed") { Description = "The same seed gives the same result.", HelpName = "N", DefaultValueFactory = _ => 1 };

    public static Option<bool> Json() => new("--json") { Description = "Writes the result as JSON." };

    public static Option<string?> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    /// <summary>A whole number of at least 1. One that has no default and is not given is 0.</summary>
    public static Option<int> Count(string name, string description, int? defaultValue, int max = int.MaxValue) => new(name)
    {
        Description = description,
        HelpName = "N",
        DefaultValueFactory = defaultValue is null ? null : _ => defaultValue.Value,
        CustomParser = result => ParseCount(result, name, max),
    };

    public static Option<double?> Number(string name, string description, double min, double max) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result => ParseNumber(result, name, min, max),
    };

    /// <summary>The unit that the option names, or else all of the site's.</summary>
    public static IReadOnlyList<Unit> GetUnits(this ParseResult parsed, Option<string?> unitOption, Site site) =>
        parsed.GetValue(unitOption) is { } id ? [site.RequiredUnit(id)] : site.Units;

    private static int ParseCount(ArgumentResult result, string name, int max)
    {
        var text = result.Tokens[0].Value;
        var isValid = int.TryParse(text, out var count) && count >= 1 && count <= max;
        if (!isValid)
            result.AddError($"{name} is {MessageText.Quote(text)}; it must be a whole number from 1 to {max:N0}.");

        return count;
    }

    private static double ParseNumber(ArgumentResult result, string name, double min, double max)
    {
        var text = result.Tokens[0].Value;
        var isValid = double.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max;
        if (!isValid)
            result.AddError($"{name} is {MessageText.Quote(text)}; it must be a number from {min} to {max:N0}.");

        return number;
    }
}
