using System.CommandLine;
using System.Net;
using System.Net.Security;
using Hospital.Adapters.Mllp;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

/// <summary>The options that say where HL7 v2 is taken, and from whom.</summary>
internal sealed class MllpArguments
{
    private const string TlsPrefix = "tls://";
    private const int BitsPerByte = 8;

    private readonly Option<string?> _address =
        CommonOptions.Text("--mllp", "HOST:PORT", $"Takes HL7 v2 there. Start it with {TlsPrefix} for TLS.").OrVariable();

    private readonly Option<string?> _senders =
        CommonOptions.Text("--mllp-from", "NETWORK,...", "Who may send HL7, beside this machine, such as 10.2.0.0/16.").OrVariable();

    public MllpArguments(Command command)
    {
        command.Add(_address);
        command.Add(_senders);
    }

    /// <summary>Null where there is no address.</summary>
    public MllpSettings? Read(ParseResult parsed, SslStreamCertificateContext? certificate)
    {
        if (parsed.GetValueOrVariable(_address) is not { } address)
            return null;

        var endPoint = ParseEndPoint(address);
        var senders = parsed.GetValueOrVariable(_senders);

        // MLLP has no authentication, so beyond loopback its senders must be named.
        if (senders is null && !IPAddress.IsLoopback(endPoint.Address))
            throw new InvalidInputException("--mllp is not on loopback, so --mllp-from must say who may send, such as 10.2.0.0/16.");
        if (AsksForTls(address) && certificate is null)
            throw new InvalidInputException("--mllp asks for TLS, which needs --certificate FILE.");

        var networks = (senders ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return new MllpSettings(endPoint, [.. networks.Select(ParseNetwork)], AsksForTls(address) ? certificate : null);
    }

    private static bool AsksForTls(string address) => address.StartsWith(TlsPrefix, StringComparison.Ordinal);

    private static IPEndPoint ParseEndPoint(string address)
    {
        var hostAndPort = AsksForTls(address) ? address[TlsPrefix.Length..] : address;
        var numeric = hostAndPort.Replace("localhost:", "127.0.0.1:", StringComparison.OrdinalIgnoreCase);
        if (IPEndPoint.TryParse(numeric, out var endPoint) && endPoint.Port != 0)
            return endPoint;

        throw new InvalidInputException(
            $"--mllp is {MessageText.Quote(address)}; it must be an address and a port, such as 127.0.0.1:2575.");
    }

    private static IPNetwork ParseNetwork(string text)
    {
        if (IPNetwork.TryParse(text, out var network))
            return network;
        if (IPAddress.TryParse(text, out var address))
            return new IPNetwork(address, prefixLength: BitsPerByte * address.GetAddressBytes().Length);

        throw new InvalidInputException(
            $"--mllp-from has {MessageText.Quote(text)}; it must be an address or a network, such as 10.2.0.0/16.");
    }
}
