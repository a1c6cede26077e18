using System.Net.Security;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;

namespace Hospital.Host.Server;

/// <summary>Where HTTP is served, and to whom.</summary>
/// <param name="Urls">Separated by semicolons.</param>
internal sealed record ServerSettings(string Urls)
{
    /// <summary>Null for no authentication.</summary>
    public WatchedFile<AccessRules>? Access { get; init; }

    public SslStreamCertificateContext? Certificate { get; init; }
}
