using System.Text.Json;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;

namespace Hospital.DecisionEngine.Intake;

/// <summary>Cuts a rejected event down to what may be kept: the contract's fields, and no free text.</summary>
internal static class EventRedactor
{
    private const int MostItems = 200;

    private static readonly string[] Values =
        ["id", "type", "at", "unit", "visit", "class", "area", "bed", "since", "nurses", "beds", "status",
            "target", "decision", "accepted"];

    private static readonly string[] Lists = ["nurses", "roster", "waiting", "inBed"];

    public static string Of(JsonElement json)
    {
        var kept = ValuesOf(json);
        foreach (var key in Lists)
        {
            if (Find(json, key) is { ValueKind: JsonValueKind.Array } list)
                kept[key] = new JsonArray([.. list.EnumerateArray().Take(MostItems).Select(ValuesOf)]);
        }

        return kept.ToJsonString();
    }

    public static string Of(UnitEvent read) => Of(JsonSerializer.SerializeToElement(read, EngineJson.Contract.UnitEvent));

    private static JsonObject ValuesOf(JsonElement json)
    {
        var kept = new JsonObject();
        foreach (var key in Values)
        {
            if (Find(json, key) is { } value && IsPlain(value))
                kept[key] = JsonValue.Create(value);
        }

        return kept;
    }

    private static JsonElement? Find(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Object ? new JsonCursor(json)[key]?.Value : null;

    private static bool IsPlain(JsonElement value)
    {
        try
        {
            return value.ValueKind is JsonValueKind.True or JsonValueKind.False || new JsonCursor(value).TextOrNull() is not null;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
