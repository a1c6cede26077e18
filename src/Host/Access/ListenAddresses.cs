using System.Net;
using Hospital.Policies.Input;

namespace Hospital.Host.Access;

/// <summary>The addresses on which the server may listen.</summary>
internal static class ListenAddresses
{
    /// <param name="urls">Separated by semicolons.</param>
    /// <param name="rules">Without them, only loopback is allowed.</param>
    public static Uri[] Parse(string urls, AccessRules? rules) =>
        [.. urls.Split(';', StringSplitOptions.TrimEntries).Select(text => ParseOne(text, rules))];

    public static bool IsLoopback(string host)
    {
        if (host.Equals("localhost", StringComparison.OrdinalIgnoreCase))
            return true;

        return IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address);
    }

    private static Uri ParseOne(string text, AccessRules? rules)
    {
        var withoutWildcard = text.Replace("://*", "://0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(withoutWildcard, UriKind.Absolute, out var url) || !IsAddressAndPort(url))
        {
            throw new InvalidInputException(
                $"--urls has {MessageText.Quote(text)}; it must give an IP address and a port, such as http://127.0.0.1:5080.");
        }

        if (rules is null && !IsLoopback(url.Host))
        {
            throw new InvalidInputException(
                $"--urls has {MessageText.Quote(text)}; with no authentication it must be a loopback address. "
                + "\"hospital key\" starts an --access file.");
        }

        return url;
    }

    private static bool IsAddressAndPort(Uri url)
    {
        if (url is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" })
            return false;

        // Kestrel takes any name but localhost to mean every address, so names are not allowed.
        return IsLoopback(url.Host) || IPAddress.TryParse(url.Host, out _);
    }
}
