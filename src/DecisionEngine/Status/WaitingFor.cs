using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Status;

/// <summary>What keeps a waiting patient out of a bed at this moment, once those who are advised in ahead of them have theirs.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class WaitingFor
{
    /// <summary>For programs, such as <c>nurse</c>, <c>bed</c>, <c>cleaning</c> or <c>held</c>. New codes may be added.</summary>
    public required string Code { get; init; }

    /// <summary>For people, to follow "Waiting for": "a nurse in Main, or a bed in Acute". The wording may change.</summary>
    public required string Text { get; init; }

    /// <summary>How many who also wait rank before them, and could be given the same areas.</summary>
    public required int Ahead { get; init; }

    /// <summary>Where a less urgent patient is advised in, a sentence that says why this one is not.</summary>
    public string? PassedBecause { get; init; }
}
