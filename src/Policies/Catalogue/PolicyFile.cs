using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Catalogue;

/// <summary>A policy as immutable data. A file can only pick a rule that the program has, and fill in its numbers.</summary>
internal sealed class PolicyFile
{
    public const int Format = 1;

    private const int VersionLength = 10;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        MaxDepth = 24,
    };

    private PolicyFile(string name, string text, IPolicy rule)
    {
        Name = name;
        Text = text;
        Rule = rule;

        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(text));
        Version = Convert.ToHexStringLower(hash)[..VersionLength];
    }

    public string Name { get; }

    public string Text { get; }

    /// <summary>The start of the SHA-256 hash of <see cref="Text"/>.</summary>
    public string Version { get; }

    /// <summary>The version that its author gave a custom policy; null for any other.</summary>
    public string? CustomVersion { get; private init; }

    public IPolicy Rule { get; }

    /// <summary>How it came to be: its model, data, seed and race. Null where it was trained straight from a site file.</summary>
    public JsonElement? Training => ParseContent(Text).Training;

    /// <summary>Writes a rule down and reads it back, so that what runs is always what the file says.</summary>
    public static PolicyFile Of(string name, Unit unit, IPolicy rule) =>
        WriteAndRead(name, unit, JsonSerializer.SerializeToElement(rule, rule.GetType(), Json));

    /// <summary>The file of a policy that needs no training.</summary>
    /// <exception cref="InvalidInputException">It is a custom one that this program does not have.</exception>
    public static PolicyFile Untrained(string name, Unit unit)
    {
        if (!CustomRules.IsName(name))
            return WriteAndRead(name, unit, JsonElement.Parse("{}"));

        var named = new CustomPolicyFile(name, CustomPolicyFile.Require(name, unit).Version);
        return WriteAndRead(name, unit, JsonSerializer.SerializeToElement(named, Json));
    }

    /// <exception cref="InvalidInputException">The file is corrupt, too new, or made for another unit.</exception>
    public static PolicyFile Read(string text, Unit unit, PolicyKind kind)
    {
        try
        {
            RequireKnownFormat(text);
            var content = ParseContent(text);
            if (CustomRules.IsName(content.Name))
                return ReadCustom(text, content, unit, kind);

            var listing = RequireListing(content.Name, kind);
            RequireSameClassesAndAreas(content, unit);
            return new PolicyFile(content.Name, text, ReadRule(content, listing, unit));
        }
        catch (Exception error) when (IsCausedByCorruptData(error))
        {
            throw new InvalidInputException("it is corrupt; train it again.", error);
        }
    }

    /// <summary>The same rule, with the record of its training, and so with a new version.</summary>
    public PolicyFile WithTraining(JsonElement training)
    {
        var content = ParseContent(Text) with { Training = training };
        return new PolicyFile(Name, JsonSerializer.Serialize(content, Json), Rule) { CustomVersion = CustomVersion };
    }

    /// <summary>Whether the two decide alike, whatever their names and their records of training.</summary>
    public bool HasSameRuleAs(PolicyFile other) =>
        Rule.GetType() == other.Rule.GetType() && JsonElement.DeepEquals(ParseContent(Text).Rule, ParseContent(other.Text).Rule);

    private static PolicyFile WriteAndRead(string name, Unit unit, JsonElement rule)
    {
        var content = new Content(Format, name, [.. ClassIds(unit)], [.. AreaIds(unit)], rule);
        var text = JsonSerializer.Serialize(content, Json);
        return Read(text, unit, PolicyCatalogue.Find(name)?.Kind ?? CustomPolicyFile.Require(name, unit).Kind);
    }

    private static PolicyFile ReadCustom(string text, Content content, Unit unit, PolicyKind kind)
    {
        RequireSameClassesAndAreas(content, unit);
        var custom = CustomPolicyFile.Resolve(content.Rule.Deserialize<CustomPolicyFile>(Json)!, unit, kind);
        return new PolicyFile(custom.Name, text, custom.Rule) { CustomVersion = custom.Version };
    }

    private static Content ParseContent(string text) => JsonSerializer.Deserialize<Content>(text, Json)!;

    // Read by itself, because the rest of a newer file may not parse.
    private static void RequireKnownFormat(string text)
    {
        var root = new JsonCursor(JsonElement.Parse(text));
        var format = root.Required("format").WholeNumber(1, int.MaxValue);
        if (format > Format)
            throw new InvalidInputException($"it has format {format}, and this release reads up to {Format}; upgrade.");
    }

    private static PolicyCatalogue.Listing RequireListing(string name, PolicyKind kind)
    {
        var listing = PolicyCatalogue.Find(name);
        if (listing is null || listing.Kind != kind)
            throw new InvalidInputException($"{MessageText.Quote(name)} is not a {kind.Word()} policy of this release.");

        return listing;
    }

    private static void RequireSameClassesAndAreas(Content content, Unit unit)
    {
        if (!content.Classes.SequenceEqual(ClassIds(unit)) || !content.Areas.SequenceEqual(AreaIds(unit)))
            throw new InvalidInputException("it was made for other classes or areas; train it again.");
    }

    private static IPolicy ReadRule(Content content, PolicyCatalogue.Listing listing, Unit unit)
    {
        if (content.Rule.Deserialize(listing.Rule, Json) is not IPolicy rule || !rule.Fits(unit))
            throw new InvalidInputException("its data is incomplete; train it again.");

        return rule;
    }

    // The serializer lets a null into a list, and the rule then trips over it.
    private static bool IsCausedByCorruptData(Exception error) =>
        error is JsonException or InvalidOperationException or NullReferenceException;

    private static IEnumerable<string> ClassIds(Unit unit) => unit.Classes.Select(patientClass => patientClass.Id);

    private static IEnumerable<string> AreaIds(Unit unit) => unit.Areas.Select(area => area.Id);

    /// <summary>The file's JSON. These names, and their order, are its format.</summary>
    private sealed record Content(
        int Format,
        string Name,
        ImmutableArray<string> Classes,
        ImmutableArray<string> Areas,
        JsonElement Rule,
        JsonElement? Training = null);
}
