namespace Hospital.Tests.Harness;

/// <summary><c>[Trait(LongRun.Needs, LongRun.Time)]</c> leaves a reproduction of a long-run figure to <c>scripts/test-long</c>.</summary>
internal static class LongRun
{
    public const string Needs = "Needs";
    public const string Time = "time";
}
