namespace Hospital.Training.Fitting;

/// <summary>One estimate in a fitted site file. Its property names are fields of <c>--json</c> output.</summary>
/// <param name="Unit">Its unit's id.</param>
/// <param name="Of">The class or area, if it is not the unit's own.</param>
/// <param name="Key">Its key.</param>
/// <param name="Value">In a few words.</param>
/// <param name="Basis">The sample behind it.</param>
internal sealed record FittedValue(string Unit, string? Of, string Key, string Value, string Basis);
