using System.Net;
using Npgsql;
using Testcontainers.PostgreSql;

namespace Hospital.Tests.Harness;

/// <summary>A real PostgreSQL on loopback: a container where Docker exists, and otherwise a private cluster of Debian's package.</summary>
public sealed class Postgres : IAsyncLifetime
{
    private const string DebianVersions = "/usr/lib/postgresql";

    private readonly int _port = Wait.FreePort();
    private readonly Scratch _home = new();
    private PostgreSqlContainer? _container;
    private bool _running;

    public int Port => _port;

    private string Server => $"Host=127.0.0.1;Port={_port};Username=postgres;Password=postgres";

    public async ValueTask InitializeAsync()
    {
        if (!Broker.HasDocker)
        {
            Assert.True(Directory.Exists(DebianVersions), "There is neither Docker nor postgresql here. scripts/test installs it.");
            if (Environment.IsPrivilegedProcess)
                await Child.ToolAsync("chown", "postgres", _home.Root);
            await ClusterAsync("initdb", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--no-locale", "--no-sync");
        }

        await StartAsync();
    }

    public async Task StartAsync()
    {
        if (Broker.HasDocker)
        {
            _container ??= new PostgreSqlBuilder("postgres:17").WithPortBinding(_port, 5432)
                .WithCreateParameterModifier(create => create.HostConfig!.PortBindings!.Values.SelectMany(ports => ports).ToList()
                    .ForEach(port => port.HostIP = IPAddress.Loopback.ToString()))
                .Build();
            await _container.StartAsync();
        }
        else
        {
            await ClusterAsync("pg_ctl", "start", "--wait", "--log", _home["log"], "-o", $"-p {_port} -h 127.0.0.1 -k ''");
        }

        _running = true;
    }

    /// <summary>As a crash would, with no chance to tidy up.</summary>
    public async Task StopAsync()
    {
        if (_running)
            await (_container?.StopAsync() ?? ClusterAsync("pg_ctl", "stop", "--mode=immediate"));
        _running = false;
    }

    /// <summary>The connection string of a new, empty database.</summary>
    public string NewDatabase()
    {
        var name = $"d{Guid.NewGuid():N}";
        using var connection = new NpgsqlConnection($"{Server};Pooling=false;GssEncryptionMode=Disable");
        connection.Open();
        using var create = new NpgsqlCommand($"CREATE DATABASE {name}", connection);
        create.ExecuteNonQuery();
        return $"{Server};Database={name}";
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await (_container?.DisposeAsync() ?? ValueTask.CompletedTask);
        _home.Dispose();
    }

    // The server refuses to run as root.
    private Task ClusterAsync(string tool, params string[] arguments)
    {
        var program = Path.Combine(Directory.GetDirectories(DebianVersions).Max()!, "bin", tool);
        string[] command = [program, "--pgdata", _home["data"], .. arguments];
        return Child.ToolAsync(Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--", .. command] : command);
    }
}
