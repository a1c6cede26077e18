using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Hospital.Tests.Harness;

/// <summary>An OpenID Connect provider with the code flow and PKCE, in which whoever comes is one user.</summary>
internal sealed class LocalProvider : IAsyncDisposable
{
    public const string Subject = "17";

    private const string AccessToken = "for-user-info";

    private readonly RSA _key = RSA.Create(2048);
    private WebApplication _app = null!;
    private (string Challenge, string Nonce, string Client) _pending;

    public string Authority => _app.Urls.First();

    /// <summary>The user's groups.</summary>
    public string[] Groups { get; set; } = [];

    /// <summary>What UserInfo answers; null to refuse.</summary>
    public object? UserInfo { get; set; } = new { sub = Subject };

    /// <summary>At the last sign-in.</summary>
    public string? ScopesAskedFor { get; private set; }

    public static async Task<LocalProvider> StartAsync()
    {
        var provider = new LocalProvider();
        provider._app = await LocalServer.StartAsync(provider.Map);
        return provider;
    }

    /// <summary>An access file under which people sign in here, and their groups give them roles.</summary>
    public string AccessFile(string inOidc = "", string besideOidc = "") =>
        $"{{'oidc': {{'authority': '{Authority}', 'clientId': 'board', 'roleClaim': 'groups', {inOidc}}}, {besideOidc}}}";

    public string Token(string audience, double minutesLeft = 5, RSA? signer = null) => new JsonWebTokenHandler()
        .CreateToken(new SecurityTokenDescriptor
        {
            Issuer = Authority,
            Audience = audience,
            NotBefore = DateTime.UtcNow.AddHours(-1),
            Expires = DateTime.UtcNow.AddMinutes(minutesLeft),
            Claims = new Dictionary<string, object>
            {
                ["sub"] = Subject,
                ["preferred_username"] = "charge.nurse",
                ["groups"] = Groups,
                ["nonce"] = _pending.Nonce ?? "",
            },
            SigningCredentials = new SigningCredentials(
                new RsaSecurityKey(signer ?? _key) { KeyId = "only" }, SecurityAlgorithms.RsaSha256),
        });

    public async ValueTask DisposeAsync()
    {
        await _app.DisposeAsync();
        _key.Dispose();
    }

    private void Map(WebApplication app)
    {
        var key = _key.ExportParameters(includePrivateParameters: false);
        app.MapGet("/.well-known/openid-configuration", () =>
            new
            {
                issuer = Authority,
                authorization_endpoint = $"{Authority}/in",
                token_endpoint = $"{Authority}/token",
                userinfo_endpoint = $"{Authority}/user",
                jwks_uri = $"{Authority}/keys",
            });
        app.MapGet("/keys", () =>
            new
            {
                keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        kid = "only",
                        n = Base64Url.EncodeToString(key.Modulus),
                        e = Base64Url.EncodeToString(key.Exponent),
                    },
                },
            });
        app.MapGet("/in", (HttpRequest request) =>
        {
            ScopesAskedFor = request.Query["scope"];
            _pending = (request.Query["code_challenge"]!, request.Query["nonce"]!, request.Query["client_id"]!);
            return Results.Redirect($"{request.Query["redirect_uri"]}?code=once&state={request.Query["state"]}");
        });
        app.MapGet("/user", (HttpRequest request) =>
            UserInfo is not null && request.Headers.Authorization == $"Bearer {AccessToken}"
                ? Results.Json(UserInfo)
                : Results.StatusCode(StatusCodes.Status401Unauthorized));
        app.MapPost("/token", async (HttpRequest request) =>
            Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes((await request.ReadFormAsync())["code_verifier"]!)))
                == _pending.Challenge
                ? Results.Json(new { token_type = "Bearer", access_token = AccessToken, id_token = Token(_pending.Client) })
                : Results.BadRequest());
    }
}
