using System.CommandLine;

namespace Hospital.Host.Commands;

/// <summary>Lets an environment variable stand in for an option: <c>HOSPITAL_MLLP_FROM</c> for <c>--mllp-from</c>.</summary>
internal static class OptionVariables
{
    /// <summary>Names the variable in the option's help, which never shows its value, as that may hold a password.</summary>
    public static Option<string?> OrVariable(this Option<string?> option, string? defaultValue = null)
    {
        option.Description += $" Also {VariableName(option)}.";
        if (defaultValue is not null)
            option.DefaultValueFactory = _ => defaultValue;

        return option;
    }

    public static bool IsOnCommandLine(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The option as given, else its variable, else its default.</summary>
    public static string? GetValueOrVariable(this ParseResult parsed, Option<string?> option)
    {
        var variable = Environment.GetEnvironmentVariable(VariableName(option));
        if (parsed.IsOnCommandLine(option) || string.IsNullOrEmpty(variable))
            return parsed.GetValue(option);

        return variable;
    }

    private static string VariableName(Option option) => "HOSPITAL_" + option.Name.TrimStart('-').Replace('-', '_').ToUpperInvariant();
}
