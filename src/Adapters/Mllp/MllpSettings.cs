using System.Net;
using System.Net.Security;

namespace Hospital.Adapters.Mllp;

/// <summary>How an <see cref="MllpListener"/> listens.</summary>
/// <param name="Address">Where to listen.</param>
/// <param name="Senders">The networks that may connect, beside this machine.</param>
/// <param name="Certificate">For TLS; null for none.</param>
internal sealed record MllpSettings(IPEndPoint Address, IReadOnlyList<IPNetwork> Senders, SslStreamCertificateContext? Certificate = null);
