using System.Text.Json;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a unit's <c>priority</c> or <c>staffing</c>: a policy's name, or an object with the name and its options.</summary>
internal static class PolicyChoiceReader
{
    private const double MaxPower = 10;
    private const double MaxSafety = 100;

    public static PolicyChoice Read(JsonCursor? json, PolicyKind kind)
    {
        if (json is not { } choice)
            return PolicyChoice.Auto;

        if (choice.Kind != JsonValueKind.Object)
            return new PolicyChoice(ReadName(choice, kind));

        var name = ReadName(choice.Required("policy"), kind);
        choice.AllowOnly(KeysAllowedFor(name, kind));
        if (CustomRules.IsName(name) && choice["minSaving"] is { } minSaving)
            throw minSaving.Error("cannot go with a custom policy, which gives no cost of a move; use maxMoves.");

        return new PolicyChoice(name)
        {
            On = choice["on"] is { } basis ? ReadThresholdBasis(basis) : null,
            IdleWeight = choice["idleWeight"]?.Number(),
            Power = choice["power"]?.Number(0, MaxPower),
            Safety = choice["safety"]?.Number(0, MaxSafety),
            MaxMoves = choice["maxMoves"]?.WholeNumber(0, Unit.MaxNurses),
            MinSaving = choice["minSaving"]?.Number(),
        };
    }

    private static string ReadName(JsonCursor json, PolicyKind kind)
    {
        var name = json.Text();
        if (!PolicyCatalogue.Names(kind).Contains(name) && !CustomRules.IsName(name))
            throw json.Unknown($"a {kind.Word()} policy", PolicyCatalogue.Names(kind));

        return name;
    }

    private static string[] KeysAllowedFor(string name, PolicyKind kind)
    {
        List<string> keys = ["policy"];
        if (PolicyCatalogue.Find(name)?.Option is { } option)
            keys.Add(option);
        if (kind == PolicyKind.Staffing)
            keys.AddRange(PolicyChoice.MoveLimitKeys);

        return [.. keys];
    }

    private static ThresholdBasis ReadThresholdBasis(JsonCursor json) => json.Text() switch
    {
        "urgent" => ThresholdBasis.Urgent,
        "other" => ThresholdBasis.Other,
        "total" => ThresholdBasis.Total,
        _ => throw json.Unknown("a head count", ["urgent", "other", "total"]),
    };
}
