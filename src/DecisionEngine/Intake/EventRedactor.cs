using System.Text.Json;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;

namespace Hospital.DecisionEngine.Intake;

/// <summary>Cuts a rejected event down to what may be kept: the contract's fields, but no needs, cohort or free text.</summary>
internal static class EventRedactor
{
    private const int MaxListItems = 200;

    private static readonly string[] ScalarKeys =
    [
        "id", "type", "at", "unit", "visit", "class", "area", "bed", "since", "nurses", "beds", "status", "target", "decision", "accepted",
        "to", "when",
    ];

    private static readonly string[] ListKeys = ["nurses", "roster", "waiting", "inBed"];

    /// <returns>A JSON object.</returns>
    public static string Of(JsonElement json)
    {
        var kept = KeepScalars(json);
        foreach (var key in ListKeys)
        {
            if (Find(json, key) is { ValueKind: JsonValueKind.Array } list)
                kept[key] = KeepItems(list);
        }

        return kept.ToJsonString();
    }

    /// <returns>A JSON object.</returns>
    public static string Of(UnitEvent unitEvent) => Of(JsonSerializer.SerializeToElement(unitEvent, EngineJson.Contract.UnitEvent));

    private static JsonArray KeepItems(JsonElement list)
    {
        var items = list.EnumerateArray().Take(MaxListItems);
        return new JsonArray([.. items.Select(KeepScalars)]);
    }

    private static JsonObject KeepScalars(JsonElement json)
    {
        var kept = new JsonObject();
        foreach (var key in ScalarKeys)
        {
            if (Find(json, key) is { } value && IsValidScalar(value))
                kept[key] = JsonValue.Create(value);
        }

        return kept;
    }

    private static JsonElement? Find(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Object ? new JsonCursor(json)[key]?.Value : null;

    /// <summary>A boolean, a number, or text that is short and clean enough for an event.</summary>
    private static bool IsValidScalar(JsonElement value)
    {
        if (value.ValueKind is JsonValueKind.True or JsonValueKind.False)
            return true;

        try
        {
            return new JsonCursor(value).TextOrNull() is not null;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
