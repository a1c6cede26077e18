using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>A message must have <c>status</c> if it names a bed, and <c>beds</c> if it does not.</summary>
internal sealed class CapacityFormAttribute : PlainFormAttribute
{
    public override void Apply(JsonTypeInfo contract) => contract.OnDeserialized = change =>
    {
        if (change is CapacityChange { Bed: null, Beds: null })
            throw new JsonException("beds is missing; give it, or else bed and status.");
        if (change is CapacityChange { Bed: not null, Status: null })
            throw new JsonException("status is missing; it is required with bed.");
    };
}
