using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;

namespace Hospital.Host.Access;

/// <summary>
/// The keys of sign-in cookies, which all workers of a store derive alike. Each comes from a site's secret in the store and from the
/// secrets in the environment, so that a backup alone cannot forge a cookie. The store is asked only when a key is first needed.
/// </summary>
internal sealed partial class SessionKeys(IJournalStore store, SiteWorkers workers, ILogger<SessionKeys> logger)
{
    public const string SecretVariable = "HOSPITAL_SESSION_SECRET";

    private readonly ConcurrentDictionary<string, byte[]> _keysBySite = [];
    private readonly Lock _reading = new();

    /// <summary>After a failure, so that a store which is down does not hold a thread for each request.</summary>
    private readonly Countdown _retryDelay = new(TimeSpan.FromSeconds(2));

    /// <summary>The site whose key seals new cookies. A cookie names it, and so outlasts the adding of a site.</summary>
    public string SealingSiteId => workers.Sites.Select(site => site.Id).Min(StringComparer.Ordinal)!;

    /// <summary>Whether a cookie may just have been refused only because the store is down.</summary>
    public bool StoreJustFailed => _retryDelay.IsRunning;

    /// <exception cref="CryptographicException">This worker has no such site.</exception>
    /// <exception cref="JournalException">The store cannot be read.</exception>
    public byte[] KeyOf(string siteId)
    {
        // The id comes from a cookie, and opening a journal would create it.
        if (workers.Sites.All(site => site.Id != siteId))
            throw new CryptographicException("The cookie is of another worker's site.");
        if (_keysBySite.TryGetValue(siteId, out var key))
            return key;

        lock (_reading)
            return _keysBySite.GetOrAdd(siteId, Derive);
    }

    private byte[] Derive(string siteId)
    {
        var storedSecret = ReadStoredSecret(siteId);
        var ownSecret = Environment.GetEnvironmentVariable(SecretVariable);
        var secret = string.IsNullOrEmpty(ownSecret) ? Environment.GetEnvironmentVariable(OidcProvider.SecretVariable) : ownSecret;
        if (string.IsNullOrEmpty(secret))
            LogNoSecret(logger, SecretVariable);

        // The stored secret also keys the HMAC of feeds' identifiers, so here it is never the key of one.
        var salt = Encoding.UTF8.GetBytes($"hospital sessions {secret}");
        return HKDF.Extract(HashAlgorithmName.SHA256, storedSecret, salt);
    }

    private byte[] ReadStoredSecret(string siteId)
    {
        if (_retryDelay.IsRunning)
            throw new JournalException("The journal is unavailable.");

        try
        {
            using var journal = store.OpenBesideWriter(siteId);
            return journal.PseudonymKey;
        }
        catch (JournalException)
        {
            _retryDelay.Restart();
            throw;
        }
    }

    [LoggerMessage(46, LogLevel.Warning, "Whoever can read the store or a backup could forge a sign-in. Set {Variable} on every worker.")]
    private static partial void LogNoSecret(ILogger logger, string variable);
}
