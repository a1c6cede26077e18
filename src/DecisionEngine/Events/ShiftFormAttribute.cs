using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>In a message, <c>nurses</c> is a number or a roster. <c>roster</c> is written only for a shift that has both.</summary>
internal sealed class ShiftFormAttribute : PlainFormAttribute
{
    public override void Apply(JsonTypeInfo contract)
    {
        var count = contract.Properties.Single(property => property.Name == "nurses");
        var roster = contract.Properties.Single(property => property.Name == "roster");
        roster.ShouldSerialize = (shift, _) => shift is ShiftChange { Nurses: not null, Roster: not null };

        var either = contract.CreateJsonPropertyInfo(typeof(object), count.Name);
        either.Get = shift => count.Get!(shift) ?? roster.Get!(shift);
        either.Set = (shift, value) =>
        {
            if (value is not JsonElement json)
                return;

            var property = json.ValueKind == JsonValueKind.Array ? roster : count;
            property.Set!(shift, json.Deserialize(property.PropertyType, contract.Options));
        };
        contract.Properties[contract.Properties.IndexOf(count)] = either;

        contract.OnDeserialized = shift =>
        {
            if (shift is ShiftChange { Nurses: null, Roster: null })
                throw new JsonException("nurses is missing; a shift needs a number or a list of them.");
        };
    }
}
