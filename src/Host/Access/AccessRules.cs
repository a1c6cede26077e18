using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;

namespace Hospital.Host.Access;

/// <summary>An access file.</summary>
/// <param name="Keys">For programs and wall displays.</param>
/// <param name="Provider">For people, and for programs with tokens.</param>
/// <param name="Url">The address that people use, where a proxy stands in front.</param>
/// <param name="RequestsPerSecond">For each caller.</param>
internal sealed record AccessRules(ImmutableArray<ApiKey> Keys, OidcProvider? Provider, Uri? Url, int RequestsPerSecond)
{
    public const int UsualRequestsPerSecond = 2000;

    public static AccessRules Load(string path) => Read(SiteFileLoader.ReadText(path, "access file"), path);

    /// <summary>The text of an access file, which need not exist, with one more key. Its comments are not kept.</summary>
    public static string WithKey(string path, JsonObject key)
    {
        var text = File.Exists(path) ? SiteFileLoader.ReadText(path, "access file") : """{"keys": []}""";
        JsonFile.Read(text, path, root => root.Keys());
        var file = JsonNode.Parse(text, documentOptions: JsonFile.Syntax)!;
        if ((file["keys"] ??= new JsonArray()) is JsonArray keys)
            keys.Add(key);
        text = file.ToJsonString(new JsonSerializerOptions { WriteIndented = true }) + "\n";
        Read(text, path);
        return text;
    }

    public ApiKey? Holder(string key) => ApiKey.Hash(key) is var hash ? Keys.FirstOrDefault(known => known.Sha256 == hash) : null;

    /// <summary>Reads an address that must be safe from eavesdroppers: https, or loopback.</summary>
    public static Uri SafeUrl(JsonCursor place) =>
        Uri.TryCreate(place.Text(), UriKind.Absolute, out var url) && (url.Scheme == "https" || url is { Scheme: "http", IsLoopback: true })
            ? url
            : throw place.Mismatch("an https address");

    private static AccessRules Read(string text, string path) => JsonFile.Read(text, path, root =>
    {
        root.Only("keys", "oidc", "url", "requestsPerSecond");
        var keys = root["keys"]?.Items(10_000, ReadKey) ?? [];
        if (root["keys"] is { } list)
            SiteReader.RequireDistinct(list, keys.Select(key => key.Name));
        return keys.IsEmpty && root["oidc"] is null
            ? throw root.Error("has neither keys nor oidc, so nobody could get in; \"hospital key\" adds a key.")
            : new AccessRules(
                keys,
                root["oidc"] is { } oidc ? OidcProvider.Read(oidc) : null,
                root["url"] is { } url ? SafeUrl(url) : null,
                root["requestsPerSecond"]?.Whole(1, 1_000_000) ?? UsualRequestsPerSecond);
    });

    // The message never quotes the hash, in case the key itself was put there.
    private static ApiKey ReadKey(JsonCursor key) => new(
        key.Only("name", "sha256", "roles").Required("name").Text(),
        key.Required("sha256").Text() is { Length: 64 } hash && hash.All(char.IsAsciiHexDigit)
            ? hash.ToLowerInvariant()
            : throw key.Required("sha256").Error("must be the key's SHA-256 hash, in 64 hexadecimal digits."),
        key.Required("roles")
            .Items(Roles.All.Length, role => Roles.All.Contains(role.Text()) ? role.Text() : throw role.Unknown("a role", Roles.All)));
}
