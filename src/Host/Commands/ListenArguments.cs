using System.CommandLine;
using Hospital.Host.Access;
using Hospital.Host.Server;

namespace Hospital.Host.Commands;

/// <summary>The options that say where HTTP is served, and to whom.</summary>
internal sealed class ListenArguments
{
    public const string UsualUrl = "http://127.0.0.1:5080";

    private readonly Option<string?> _urls;
    private readonly Option<string?> _access =
        CommonOptions.Text("--access", "FILE", "Who may do what. Without it, only loopback is served.").OrVariable();

    private readonly Option<string?> _certificate = CommonOptions.Text(
        "--certificate", "FILE", $"For TLS: PEM with its key, or PFX with any password in {Certificates.PasswordVariable}.").OrVariable();

    public ListenArguments(Command command, string description, string? otherwise)
    {
        _urls = CommonOptions.Text("--urls", "URL", description).OrVariable(otherwise);
        foreach (var option in (Option[])[_urls, _access, _certificate])
            command.Add(option);
    }

    /// <summary>Null where there is no address.</summary>
    public ServerSettings? Read(ParseResult parsed) => parsed.Setting(_urls) is not { } urls ? null : new ServerSettings(urls)
    {
        Access = parsed.Setting(_access) is { } access ? AccessRules.Load(access) : null,
        Certificate = parsed.Setting(_certificate) is { } certificate ? Certificates.Load(certificate) : null,
    };
}
