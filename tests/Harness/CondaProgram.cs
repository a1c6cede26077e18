namespace Hospital.Tests.Harness;

/// <summary>The servers from conda-forge that <c>scripts/test-servers</c> installs. Tests that need one have the trait below.</summary>
internal static class CondaProgram
{
    /// <summary><c>[Trait(CondaProgram.Needs, CondaProgram.Conda)]</c> keeps a test out of <c>scripts/test</c>.</summary>
    public const string Needs = "Needs";
    public const string Conda = "conda";

    /// <summary>The environment's folder; null outside that script.</summary>
    public static string? Prefix => Environment.GetEnvironmentVariable("CONDA_SERVERS") is { Length: > 0 } prefix ? prefix : null;

    public static string PathOf(string program)
    {
        Assert.True(Prefix is not null, $"This test needs {program} from conda-forge. Run it with scripts/test-servers.");
        return Path.Combine(Prefix, "bin", program);
    }
}
