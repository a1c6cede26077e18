using Hospital.DecisionEngine.Worker;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;

namespace Hospital.Host.Access;

/// <summary>Knows callers by key, token or session.</summary>
internal static class Authentication
{
    /// <summary>Hands each request to the scheme that suits it.</summary>
    private const string SelectorScheme = "whichever";

    /// <param name="services">The server's.</param>
    /// <param name="file">Null for no authentication.</param>
    public static void AddAccess(this IServiceCollection services, WatchedFile<AccessRules>? file)
    {
        services.AddRolePolicies();
        services.Configure<KeyManagementOptions>(KeepKeyRingInMemory);

        var schemes = services.AddAuthentication(SelectorScheme);
        schemes.AddScheme<KeyOptions, KeyHandler>(KeyHandler.SchemeName, options => options.HasNoAccessFile = file is null);
        schemes.AddPolicyScheme(SelectorScheme, displayName: null, ConfigureSelector);
        if (file is null)
            return;

        schemes.AddProviderSchemes();
        services.AddSingleton(file);
        services.AddSingleton<AccessWatcher>();
        services.AddHostedService(provider => provider.GetRequiredService<AccessWatcher>());
        services.AddHealthChecks().AddCheck<AccessWatcher>("access");
    }

    /// <summary>Makes a sign-in hold at every worker of the store, and after a restart.</summary>
    public static void AddSharedSessions(this IServiceCollection services)
    {
        services.AddSingleton<SessionKeys>();
        services.AddSingleton<IDataProtectionProvider>(provider => new SessionProtector(provider.GetRequiredService<SessionKeys>()));
    }

    // ASP.NET makes a key ring at start whether or not it is used, and would write it to the user's home.
    private static void KeepKeyRingInMemory(KeyManagementOptions options)
    {
        options.XmlRepository = new MemoryKeyRing();
        options.XmlEncryptor = new NullXmlEncryptor();
    }

    private static void ConfigureSelector(PolicySchemeOptions options)
    {
        options.ForwardChallenge = KeyHandler.SchemeName;
        options.ForwardForbid = KeyHandler.SchemeName;
        options.ForwardDefaultSelector = SelectScheme;
    }

    private static string SelectScheme(HttpContext context)
    {
        var rules = AccessInForce.RulesOf(context);
        if (rules is { AllowsTokens: true } && HasToken(context.Request))
            return ProviderSchemes.Token;
        if (rules is { AllowsProviderSignIn: true } && !UsesKey(context.Request, rules))
            return ProviderSchemes.Session;

        return KeyHandler.SchemeName;
    }

    private static bool HasToken(HttpRequest request) =>
        KeyHandler.BearerOf(request) is { } bearer && !bearer.StartsWith(ApiKey.Prefix, StringComparison.Ordinal);

    // A withdrawn key stays in its browser, where it must not hide the session of whoever signs in next.
    private static bool UsesKey(HttpRequest request, AccessRules rules)
    {
        if (KeyHandler.SecretInHeaders(request) is not null)
            return true;

        return request.Cookies[KeyHandler.CookieName] is { } secret && rules.FindKey(secret) is not null;
    }
}
