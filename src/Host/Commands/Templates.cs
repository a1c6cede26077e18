namespace Hospital.Host.Commands;

/// <summary>The files of <c>config/</c>, which the program carries inside it.</summary>
internal static class Templates
{
    public const string Schema = "site.schema";

    public static readonly string[] Names = ["ed", "icu", "rehab"];

    public static string Read(string name) => Embedded.Read($"config/{name}.json");
}
