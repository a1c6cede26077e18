namespace Hospital.DecisionEngine.Decisions;

/// <summary>Decisions are numbered within a stream. A unit's own stream is named by the unit's id.</summary>
internal static class DecisionStreams
{
    public static string OfChallenger(string unit) => $"{unit}.challenger";

    /// <summary>A unit's id has no full stop.</summary>
    public static string UnitOf(string stream) => stream.Split('.')[0];
}
