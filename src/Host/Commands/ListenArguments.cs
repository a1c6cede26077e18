using System.CommandLine;
using Hospital.Host.Access;
using Hospital.Host.Server;

namespace Hospital.Host.Commands;

/// <summary>The options that say where HTTP is served, and to whom.</summary>
internal sealed class ListenArguments
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private readonly Option<string?> _urls;

    private readonly Option<string?> _access =
        CommonOptions.Text("--access", "FILE", "Who may do what. Without it, only loopback is served.").OrVariable();

    private readonly Option<string?> _certificate = CommonOptions.Text(
        "--certificate", "FILE", $"For TLS: PEM with its key, or PFX with any password in {Certificates.PasswordVariable}.").OrVariable();

    public ListenArguments(Command command, string urlsDescription, string? defaultUrl)
    {
        _urls = CommonOptions.Text("--urls", "URL", urlsDescription).OrVariable(defaultUrl);
        command.Add(_urls);
        command.Add(_access);
        command.Add(_certificate);
    }

    /// <summary>Null where there is no address.</summary>
    public ServerSettings? Read(ParseResult parsed)
    {
        if (parsed.GetValueOrVariable(_urls) is not { } urls)
            return null;

        var accessPath = parsed.GetValueOrVariable(_access);
        var certificatePath = parsed.GetValueOrVariable(_certificate);
        return new ServerSettings(urls)
        {
            Access = accessPath is null ? null : AccessFile.Watch(accessPath),
            Certificate = certificatePath is null ? null : Certificates.Load(certificatePath),
        };
    }
}
