using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

internal sealed class HealthCommand : Command
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(5);

    private readonly Option<string?> _urls =
        CommonOptions.Text("--urls", "URL", "As it was given to the service.").OrVariable(ListenArguments.DefaultUrl);

    public HealthCommand()
        : base("health", "Asks the worker or trainer on this machine for /healthz, and exits 1 unless it is well. It is for containers.")
    {
        Add(_urls);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var url = HealthUrl(parsed.GetValueOrVariable(_urls)!);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = Timeout };
        try
        {
            using var response = await http.GetAsync(url, cancellationToken);
            Output.Line(await response.Content.ReadAsStringAsync(cancellationToken));
            return response.IsSuccessStatusCode ? ExitCode.Success : ExitCode.Failure;
        }
        catch (Exception error) when (error is HttpRequestException or SocketException or TaskCanceledException)
        {
            throw new IOException($"{url} does not answer. {error.Message}", error);
        }
    }

    private static Uri HealthUrl(string serviceUrls)
    {
        var first = serviceUrls.Split(';')[0].Replace("*", "0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(first, UriKind.Absolute, out var service) || service.Scheme != Uri.UriSchemeHttp)
            throw new InvalidInputException("the first of --urls must be an http:// address; beside https, add one on loopback.");

        var listensEverywhere = service.Host is "0.0.0.0" or "[::]";
        var host = listensEverywhere ? IPAddress.Loopback.ToString() : service.Host;
        return new UriBuilder(service) { Host = host, Path = "/healthz" }.Uri;
    }
}
