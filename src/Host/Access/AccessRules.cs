using System.Collections.Immutable;

namespace Hospital.Host.Access;

/// <summary>What an access file says.</summary>
/// <param name="Keys">For programs and wall displays.</param>
/// <param name="Provider">For people, and for programs with tokens.</param>
/// <param name="Url">The address that people use, where a proxy stands in front.</param>
/// <param name="RequestsPerSecond">For each caller.</param>
internal sealed record AccessRules(ImmutableArray<ApiKey> Keys, OidcProvider? Provider, Uri? Url, int RequestsPerSecond)
{
    public const int DefaultRequestsPerSecond = 2000;

    /// <summary>People can sign in through the provider.</summary>
    public bool AllowsProviderSignIn => Provider?.Client.ClientId is not null;

    /// <summary>Programs can call with the provider's tokens.</summary>
    public bool AllowsTokens => Provider?.Client.Audience is not null;

    public bool LetsNobodyIn => Keys.IsEmpty && Provider is null;

    public ApiKey? FindKey(string secret)
    {
        var hash = ApiKey.Hash(secret);
        return Keys.FirstOrDefault(key => key.Sha256 == hash);
    }
}
