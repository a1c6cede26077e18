using System.Text.Json;
using Hospital.DecisionEngine.Decisions;

namespace Hospital.DecisionEngine.Journal;

/// <summary>A decision as the very bytes that are published, so that an id never has two contents.</summary>
/// <param name="Number">Its place among all of the site's decisions. The store gives it.</param>
/// <param name="Position">The entry that led to it.</param>
/// <param name="Id">The decision's id.</param>
/// <param name="Stream">Its unit's id; for a challenger's decision, <see cref="DecisionStreams.OfChallenger"/> of that.</param>
/// <param name="Sequence">Its number in that stream.</param>
/// <param name="Type">Its type.</param>
/// <param name="Shadow">Nobody is to act on it.</param>
/// <param name="Trace">The W3C trace context of the message that led to it.</param>
/// <param name="Json">The whole decision.</param>
internal sealed record StoredDecision(
    long Number, long Position, string Id, string Stream, long Sequence, string Type, bool Shadow, string? Trace, byte[] Json)
{
    public static StoredDecision Of(Decision decision, long position, string? trace = null)
    {
        var stream = decision.Challenger ? DecisionStreams.OfChallenger(decision.Unit) : decision.Unit;
        var json = JsonSerializer.SerializeToUtf8Bytes(decision, EngineJson.Contract.Decision);
        return new StoredDecision(Number: 0, position, decision.Id, stream, decision.Sequence, decision.Type, decision.Shadow, trace, json);
    }

    public Decision Deserialize() => JsonSerializer.Deserialize(Json, EngineJson.Contract.Decision)!;
}
