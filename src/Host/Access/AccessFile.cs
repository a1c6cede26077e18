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
    private const int MaxSites = 10_000;
    private const int MaxScopes = 100;
    private const int MaxRequestsPerSecond = 1_000_000;
    private const int HashDigits = 2 * SHA256.HashSizeInBytes;
    private const string NobodyCouldGetIn = "has neither keys nor oidc, so nobody could get in; \"hospital key\" adds a key.";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    /// <summary>A file must let somebody in at start. An edit need not, or the last key could not be withdrawn.</summary>
    public static WatchedFile<AccessRules> Watch(string path)
    {
        var file = new WatchedFile<AccessRules>(path, () => JsonFile.Read(ReadText(path), path, ReadRules));
        if (file.Current.LetsNobodyIn)
            throw new InvalidInputException($"{path}: the top level {NobodyCouldGetIn}");

        return file;
    }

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

    private static JsonObject ToJson(ApiKey key)
    {
        var json = new JsonObject { ["name"] = key.Name, ["sha256"] = key.Sha256, ["roles"] = ToJson(key.Roles) };
        if (key.Sites is { } siteIds)
            json["sites"] = ToJson(siteIds);

        return json;
    }

    private static JsonArray ToJson(ImmutableArray<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private static AccessRules ReadRules(JsonCursor root)
    {
        root.AllowOnly("keys", "oidc", "url", "requestsPerSecond");
        var keys = root["keys"] is { } keysJson ? ReadKeys(keysJson) : [];
        var provider = root["oidc"] is { } oidcJson ? ReadProvider(oidcJson) : null;
        if (root["keys"] is null && provider is null)
            throw root.Error(NobodyCouldGetIn);

        var url = root["url"] is { } urlJson ? ReadPublicUrl(urlJson) : null;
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
        json.AllowOnly("name", "sha256", "roles", "sites");
        var name = json.Required("name").Text();
        var hash = ReadHash(json.Required("sha256"));
        var roles = json.Required("roles").Items(Roles.All.Length, ReadRole);
        return new ApiKey(name, hash, roles) { Sites = ReadSites(json) };
    }

    // An id need not be of this worker's, since one file may serve many.
    private static ImmutableArray<string>? ReadSites(JsonCursor owner) => owner["sites"]?.Items(MaxSites, SiteReader.ReadId);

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
        json.AllowOnly("authority", "clientId", "audience", "scopes", "roleClaim", "roles");
        if (json["clientId"] is null && json["audience"] is null)
            throw json.Error("needs a clientId for people, or an audience for programs.");

        var authority = ReadSafeUrl(json.Required("authority"));
        var roleMap = json["roles"]?.AllowOnly(Roles.All);
        return new OidcProvider
        {
            Client = new OidcClient(authority, json["clientId"]?.Text(), json["audience"]?.Text(), ReadScopes(json["scopes"])),
            RoleClaim = json["roleClaim"]?.Text() ?? "roles",
            Grants = [.. Roles.All.SelectMany(role => ReadGrants(roleMap, role))],
        };
    }

    private static string ReadScopes(JsonCursor? json)
    {
        var scopes = json?.Items(MaxScopes, scope => scope.Text()) ?? ["profile"];
        return string.Join(' ', scopes.Prepend("openid").Distinct());
    }

    // Once any role is mapped, a group that merely shares a role's name gives nothing.
    private static ImmutableArray<ClaimGrant> ReadGrants(JsonCursor? roleMap, string role)
    {
        if (roleMap is not { } map)
            return [new ClaimGrant(ClaimValue: role, new RoleGrant(role))];

        return map[role]?.Items(MaxClaimValuesPerRole, json => ReadGrant(json, role)) ?? [];
    }

    private static ClaimGrant ReadGrant(JsonCursor json, string role)
    {
        if (json.Kind != JsonValueKind.Object)
            return new ClaimGrant(json.Text(), new RoleGrant(role));

        json.AllowOnly("value", "sites");
        return new ClaimGrant(json.Required("value").Text(), new RoleGrant(role, ReadSites(json)));
    }

    private static Uri ReadPublicUrl(JsonCursor json)
    {
        var url = ReadSafeUrl(json);
        if (PublicAddress.IsAmbiguous(url))
            throw json.Error("has a path that is also one of the server's own; choose another, such as /beds.");

        return url;
    }

    /// <summary>An address that is safe from eavesdroppers: https, or loopback.</summary>
    private static Uri ReadSafeUrl(JsonCursor json)
    {
        if (Uri.TryCreate(json.Text(), UriKind.Absolute, out var url) && url is { Scheme: "https" } or { Scheme: "http", IsLoopback: true })
            return url;

        throw json.Mismatch("an https address");
    }
}
