namespace Hospital.Tests.Harness;

/// <summary>A real nginx on loopback, with nothing set but where it listens, where it keeps files and one <c>proxy_pass</c>.</summary>
internal sealed class Nginx : IDisposable
{
    private readonly Scratch _home = new();
    private readonly Child _process;

    private Nginx(Uri publicUrl, string proxyPass)
    {
        string[] kindsOfTemporaryFile = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];

        // Started by root, it would look for the group nobody, which Debian lacks.
        var user = Environment.IsPrivilegedProcess ? "user root;" : "";
        var settings = _home.Write("nginx.conf", $$"""
            {{user}}
            daemon off;
            master_process off;
            pid {{_home["pid"]}};
            events {}
            http {
              access_log off;
              {{string.Concat(kindsOfTemporaryFile.Select(kind => $"{kind}_temp_path {_home[kind]};"))}}
              server {
                listen {{publicUrl.Authority}};
                location {{publicUrl.AbsolutePath}} { proxy_pass {{proxyPass}}; }
              }
            }
            """);
        _process = new Child(CondaProgram.PathOf("nginx"), ["-e", "stderr", "-c", settings], _home.Root);
    }

    /// <param name="publicUrl">It ends with a slash. Nothing outside its path is served.</param>
    /// <param name="server">What stands behind.</param>
    /// <param name="stripsPrefix">Whether the server is sent only what follows that path.</param>
    public static async Task<Nginx> StartAsync(Uri publicUrl, Uri server, bool stripsPrefix)
    {
        var nginx = new Nginx(publicUrl, $"http://{server.Authority}{(stripsPrefix ? "/" : "")}");
        await Wait.Until("nginx", () =>
        {
            Assert.False(nginx._process.HasExited, nginx._process.Errors);
            return File.Exists(nginx._home["pid"]);
        });
        return nginx;
    }

    public void Dispose()
    {
        _process.Dispose();
        _home.Dispose();
    }
}
