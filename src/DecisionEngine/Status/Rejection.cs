using System.Text.Json;
using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;
using NodaTime;

namespace Hospital.DecisionEngine.Status;

/// <summary>An event that was not applied. Its id stays free, so that it can be corrected and sent again.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class Rejection
{
    /// <summary>Rises from 1 within a site.</summary>
    public required long Number { get; init; }

    /// <summary>When it came.</summary>
    public required Instant At { get; init; }

    /// <summary>What was wrong, and where.</summary>
    public required string Cause { get; init; }

    /// <summary>Those of its fields that the contract knows. Nothing else of it is kept.</summary>
    public required JsonElement Event { get; init; }
}
