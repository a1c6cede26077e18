using NodaTime;

namespace Hospital.DecisionEngine.Entries;

internal static class ClockSkew
{
    /// <summary>How far two clocks, or two looks at one, may disagree before one of them is taken to be wrong.</summary>
    public static readonly Duration Max = Duration.FromMinutes(10);
}
