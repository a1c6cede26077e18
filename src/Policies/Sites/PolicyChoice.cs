using System.Globalization;
using System.Text.Json;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;

namespace Hospital.Policies.Sites;

/// <summary>The policy that a site file asks for, with the options that it sets.</summary>
internal sealed record PolicyChoice(string Name)
{
    /// <summary>Today's practice, until a race has a winner.</summary>
    public static readonly PolicyChoice Auto = new(PolicyCatalogue.Auto);

    /// <summary>The options that hold for every staffing policy.</summary>
    public static readonly string[] MoveKeys = ["maxMoves", "minSaving"];

    public Counted? On { get; init; }

    public double? IdleWeight { get; init; }

    public double? Power { get; init; }

    public double? Safety { get; init; }

    /// <summary>The most nurses that a plan may place away from the usual split, beyond what minimums need.</summary>
    public int? MaxMoves { get; init; }

    /// <summary>The least expected cost that each such move must save.</summary>
    public double? MinSaving { get; init; }

    /// <summary>All of the choice that a trained file depends on.</summary>
    public string Key => string.Create(CultureInfo.InvariantCulture, $"{Name} {On}{IdleWeight}{Power}{Safety}").TrimEnd();

    public static PolicyChoice Read(JsonPlace? place, PolicyKind kind)
    {
        if (place is not { } choice)
            return Auto;

        var name = choice.Kind == JsonValueKind.Object ? choice.Required("policy") : choice;
        if (!PolicyCatalogue.Names(kind).Contains(name.Text()))
            throw name.Unknown($"a {kind.Word()} policy", PolicyCatalogue.Names(kind));
        if (choice.Kind != JsonValueKind.Object)
            return new PolicyChoice(name.Text());

        string?[] keys = ["policy", PolicyCatalogue.Find(name.Text())?.Option, .. kind == PolicyKind.Staffing ? MoveKeys : []];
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

    private static Counted ReadCounted(JsonPlace on) => on.Text() switch
    {
        "urgent" => Counted.Urgent,
        "other" => Counted.Other,
        "total" => Counted.Total,
        _ => throw on.Unknown("a head count", ["urgent", "other", "total"]),
    };
}
