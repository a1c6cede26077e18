using System.Text.Json;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a unit's <c>priority</c> or <c>staffing</c>.</summary>
internal static class PolicyChoiceReader
{
    public static PolicyChoice Read(JsonCursor? place, PolicyKind kind)
    {
        if (place is not { } choice)
            return PolicyChoice.Auto;

        var name = choice.Kind == JsonValueKind.Object ? choice.Required("policy") : choice;
        if (!PolicyCatalogue.Names(kind).Contains(name.Text()))
            throw name.Unknown($"a {kind.Word()} policy", PolicyCatalogue.Names(kind));
        if (choice.Kind != JsonValueKind.Object)
            return new PolicyChoice(name.Text());

        string?[] keys = ["policy", PolicyCatalogue.Find(name.Text())?.Option, .. kind == PolicyKind.Staffing ? PolicyChoice.MoveKeys : []];
        choice.Only([.. keys.OfType<string>()]);
        return new PolicyChoice(name.Text())
        {
            On = choice["on"] is { } on ? ReadCounted(on) : null,
            IdleWeight = choice["idleWeight"]?.Number(),
            Power = choice["power"]?.Number(0, 10),
            Safety = choice["safety"]?.Number(0, 100),
            MaxMoves = choice["maxMoves"]?.Whole(0, Unit.MostNurses),
            MinSaving = choice["minSaving"]?.Number(),
        };
    }

    private static ThresholdBasis ReadCounted(JsonCursor on) => on.Text() switch
    {
        "urgent" => ThresholdBasis.Urgent,
        "other" => ThresholdBasis.Other,
        "total" => ThresholdBasis.Total,
        _ => throw on.Unknown("a head count", ["urgent", "other", "total"]),
    };
}
