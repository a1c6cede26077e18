using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Catalogue;

/// <summary>The data in a custom policy's file, which only says what code must run.</summary>
internal sealed record CustomPolicyFile(string Name, string Version)
{
    /// <exception cref="InvalidInputException">This program does not have it.</exception>
    public static CustomRule Require(string name, Unit unit) => unit.CustomRules.Find(name) ?? throw MissingError(name, unit);

    /// <exception cref="InvalidInputException">The unit names a custom policy that this program does not have.</exception>
    public static void RequireThoseNamedBy(Unit unit)
    {
        string[] names = [unit.Priority.Name, unit.Staffing.Name];
        foreach (var name in names.Where(CustomRules.IsName))
            Require(name, unit);
    }

    public static InvalidInputException MissingError(string name, Unit unit) =>
        new($"{name} is a custom policy that this program does not have; choose another policy for unit {unit.Id}.");

    /// <exception cref="InvalidInputException">This program does not have that very version.</exception>
    public static CustomRule Resolve(CustomPolicyFile named, Unit unit, PolicyKind kind)
    {
        if (unit.CustomRules.Find(named.Name) is not { } own || own.Kind != kind)
            throw new InvalidInputException($"it needs version {named.Version}, which this program does not have.");
        if (own.Version != named.Version)
            throw new InvalidInputException($"it needs version {named.Version}, and this program has version {own.Version}.");

        return own;
    }
}
