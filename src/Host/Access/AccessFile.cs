using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;

namespace Hospital.Host.Access;

/// <summary>Reads an access file, and adds keys to one.</summary>
internal static class AccessFile
{
    private const int MaxKeys = 10_000;
    private const int MaxClaimValuesPerRole = 1000;
    private const int MaxRequestsPerSecond = 1_000_000;
    private const int HashDigits = 2 * SHA256.HashSizeInBytes;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static AccessRules Load(string path) => JsonFile.Read(ReadText(path), path, ReadRules);

    /// <summary>The text of an access file, which need not exist, with one more key. Its comments are not kept.</summary>
    public static string TextWithKey(string path, ApiKey key)
    {
        var oldText = File.Exists(path) ? ReadText(path) : """{"keys": []}""";
        RequireJsonObject(oldText, path);

        var file = JsonNode.Parse(oldText, documentOptions: JsonFile.Syntax)!;
        file["keys"] ??= new JsonArray();
        if (file["keys"] is JsonArray keys)
            keys.Add(ToJson(key));

        var newText = file.ToJsonString(Indented) + "\n";
        RequireValidRules(newText, path);
        return newText;
    }

    private static string ReadText(string path) => SiteFileLoader.ReadText(path, "access file");

    private static void RequireJsonObject(string text, string path) => JsonFile.Read(text, path, root => root.Keys());

    private static void RequireValidRules(string text, string path) => JsonFile.Read(text, path, ReadRules);

    private static JsonObject ToJson(ApiKey key) => new()
    {
        ["name"] = key.Name,
        ["sha256"] = key.Sha256,
        ["roles"] = new JsonArray([.. key.Roles.Select(role => (JsonNode)role)]),
    };

    private static AccessRules ReadRules(JsonCursor root)
    {
        root.AllowOnly("keys", "oidc", "url", "requestsPerSecond");
        var keys = root["keys"] is { } keysJson ? ReadKeys(keysJson) : [];
        var provider = root["oidc"] is { } oidcJson ? ReadProvider(oidcJson) : null;
        if (keys.IsEmpty && provider is null)
            throw root.Error("has neither keys nor oidc, so nobody could get in; \"hospital key\" adds a key.");

        var url = root["url"] is { } urlJson ? ReadSafeUrl(urlJson) : null;
        var requestsPerSecond = root["requestsPerSecond"]?.WholeNumber(1, MaxRequestsPerSecond) ?? AccessRules.DefaultRequestsPerSecond;
        return new AccessRules(keys, provider, url, requestsPerSecond);
    }

    private static ImmutableArray<ApiKey> ReadKeys(JsonCursor json)
    {
        var keys = json.Items(MaxKeys, ReadKey);
        SiteReader.RequireDistinct(json, keys.Select(key => key.Name));
        return keys;
    }

    private static ApiKey ReadKey(JsonCursor json)
    {
        json.AllowOnly("name", "sha256", "roles");
        var name = json.Required("name").Text();
        var hash = ReadHash(json.Required("sha256"));
        var roles = json.Required("roles").Items(Roles.All.Length, ReadRole);
        return new ApiKey(name, hash, roles);
    }

    // The message never quotes the hash, in case the key itself was put there.
    private static string ReadHash(JsonCursor json)
    {
        var hash = json.Text();
        if (hash.Length != HashDigits || !hash.All(char.IsAsciiHexDigit))
            throw json.Error($"must be the key's SHA-256 hash, in {HashDigits} hexadecimal digits.");

        return hash.ToLowerInvariant();
    }

    private static string ReadRole(JsonCursor json)
    {
        var role = json.Text();
        if (!Roles.All.Contains(role))
            throw json.Unknown("a role", Roles.All);

        return role;
    }

    private static OidcProvider ReadProvider(JsonCursor json)
    {
        json.AllowOnly("authority", "clientId", "audience", "roleClaim", "roles");
        if (json["clientId"] is null && json["audience"] is null)
            throw json.Error("needs a clientId for people, or an audience for programs.");

        var roleMap = json["roles"]?.AllowOnly(Roles.All);
        return new OidcProvider
        {
            Authority = ReadSafeUrl(json.Required("authority")),
            ClientId = json["clientId"]?.Text(),
            Audience = json["audience"]?.Text(),
            RoleClaim = json["roleClaim"]?.Text() ?? "roles",
            Grants = [.. Roles.All.SelectMany(role => ReadGrants(roleMap, role))],
        };
    }

    // Once any role is mapped, a group that merely shares a role's name gives nothing.
    private static IEnumerable<RoleGrant> ReadGrants(JsonCursor? roleMap, string role)
    {
        if (roleMap is not { } map)
            return [new RoleGrant(role, ClaimValue: role)];

        var claimValues = map[role]?.Items(MaxClaimValuesPerRole, value => value.Text()) ?? [];
        return claimValues.Select(claimValue => new RoleGrant(role, claimValue));
    }

    /// <summary>An address that is safe from eavesdroppers: https, or loopback.</summary>
    private static Uri ReadSafeUrl(JsonCursor json)
    {
        if (Uri.TryCreate(json.Text(), UriKind.Absolute, out var url) && url is { Scheme: "https" } or { Scheme: "http", IsLoopback: true })
            return url;

        throw json.Mismatch("an https address");
    }
}
