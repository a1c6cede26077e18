using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

internal sealed class HealthCommand : Command
{
    private readonly Option<string?> _urls = CommonOptions.Text("--urls", "URL", "As it was given to the service.")
        .OrVariable(ListenArguments.UsualUrl);

    public HealthCommand()
        : base("health", "Asks the worker or trainer on this machine for /healthz, and exits 1 unless it is well. It is for containers.")
    {
        Add(_urls);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var first = parsed.Setting(_urls)!.Split(';')[0].Replace("*", "0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(first, UriKind.Absolute, out var given) || given.Scheme != Uri.UriSchemeHttp)
            throw new InvalidInputException("the first of --urls must be an http:// address; beside https, add one on loopback.");

        var url = new UriBuilder(given)
        {
            Path = "/healthz",
            Host = given.Host is "0.0.0.0" or "[::]" ? $"{IPAddress.Loopback}" : given.Host,
        }.Uri;
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(5) };
        try
        {
            using var answer = await http.GetAsync(url, cancellationToken);
            Output.Line(await answer.Content.ReadAsStringAsync(cancellationToken));
            return answer.IsSuccessStatusCode ? CommandLine.Success : CommandLine.Failure;
        }
        catch (Exception error) when (error is HttpRequestException or SocketException or TaskCanceledException)
        {
            throw new IOException($"{url} does not answer. {error.Message}", error);
        }
    }
}
