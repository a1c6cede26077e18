namespace Hospital.DecisionEngine.Status;

/// <summary>Something that a feed sends and the site file does not map.</summary>
/// <param name="What">Such as a place or an outcome code.</param>
/// <param name="Value">As the feed spells it.</param>
/// <param name="Count">How often it came.</param>
internal sealed record UnmappedFeedValue(string What, string Value, long Count)
{
    /// <summary>Beyond so many different ones, new ones are not listed.</summary>
    public const int MaxListed = 1000;
}
