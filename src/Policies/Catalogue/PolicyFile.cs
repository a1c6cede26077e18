using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Catalogue;

/// <summary>A policy as immutable data. A file can only pick a rule from the catalogue and fill in its numbers.</summary>
internal sealed class PolicyFile
{
    public const int Format = 1;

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
        (Name, Text, Rule) = (name, text, rule);
        Version = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..10];
    }

    public string Name { get; }

    public string Text { get; }

    /// <summary>The start of the SHA-256 hash of <see cref="Text"/>.</summary>
    public string Version { get; }

    public IPolicy Rule { get; }

    /// <summary>How it came to be: its model, data, seed and race. Null where it was trained straight from a site file.</summary>
    public JsonElement? Training => Parts.Training;

    private Content Parts => JsonSerializer.Deserialize<Content>(Text, Json)!;

    /// <summary>The same rule, with the record of its training, and so with a new version.</summary>
    public PolicyFile With(JsonElement training) => new(Name, JsonSerializer.Serialize(Parts with { Training = training }, Json), Rule);

    public bool HasRuleOf(PolicyFile other) =>
        Rule.GetType() == other.Rule.GetType() && JsonElement.DeepEquals(Parts.Rule, other.Parts.Rule);

    /// <summary>Writes a rule down and reads it back, so that what runs is always what the file says.</summary>
    public static PolicyFile Of(string name, Unit unit, IPolicy rule) =>
        Write(name, unit, JsonSerializer.SerializeToElement(rule, rule.GetType(), Json));

    /// <summary>The file of a policy that needs no training.</summary>
    public static PolicyFile Plain(string name, Unit unit) => Write(name, unit, JsonElement.Parse("{}"));

    /// <exception cref="InvalidInputException">The file is corrupt, too new, or made for another unit.</exception>
    public static PolicyFile Read(string text, Unit unit, PolicyKind kind)
    {
        try
        {
            var format = new JsonCursor(JsonElement.Parse(text)).Required("format").Whole(1, int.MaxValue);
            if (format > Format)
                throw new InvalidInputException($"it has format {format}, and this release reads up to {Format}; upgrade.");

            var content = JsonSerializer.Deserialize<Content>(text, Json)!;
            if (PolicyCatalogue.Find(content.Name) is not { } listing || listing.Kind != kind)
                throw new InvalidInputException($"{MessageText.Quote(content.Name)} is not a {kind.Word()} policy of this release.");
            if (!content.Classes.SequenceEqual(unit.Classes.Select(c => c.Id))
                || !content.Areas.SequenceEqual(unit.Areas.Select(a => a.Id)))
                throw new InvalidInputException("it was made for other classes or areas; train it again.");
            return content.Rule.Deserialize(listing.Rule, Json) is IPolicy rule && rule.Fits(unit)
                ? new PolicyFile(content.Name, text, rule)
                : throw new InvalidInputException("its data is incomplete; train it again.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or NullReferenceException)
        {
            throw new InvalidInputException("it is corrupt; train it again.", error);
        }
    }

    private static PolicyFile Write(string name, Unit unit, JsonElement rule)
    {
        var content = new Content(Format, name, [.. unit.Classes.Select(c => c.Id)], [.. unit.Areas.Select(a => a.Id)], rule);
        return Read(JsonSerializer.Serialize(content, Json), unit, PolicyCatalogue.Find(name)!.Kind);
    }

    private sealed record Content(
        int Format,
        string Name,
        ImmutableArray<string> Classes,
        ImmutableArray<string> Areas,
        JsonElement Rule,
        JsonElement? Training = null);
}
