using System.Net;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;
using Testcontainers.RabbitMq;

namespace Hospital.Tests.Harness;

/// <summary>
/// A real RabbitMQ on loopback: a private node of version 4 under <c>scripts/test-servers</c>, a container where Docker
/// exists, and otherwise a private node of Debian's package.
/// </summary>
public sealed class Broker : IAsyncLifetime
{
    private static readonly string Scripts = CondaProgram.Prefix is { } prefix ? $"{prefix}/lib/rabbitmq/sbin" : "/usr/lib/rabbitmq/bin";

    private readonly int _port = Wait.FreePort();
    private readonly Scratch _home = new();
    private readonly List<Child> _processes = [];
    private RabbitMqContainer? _container;
    private Dictionary<string, string> _variables = [];

    public static bool HasDocker =>
        Environment.GetEnvironmentVariable("DOCKER_HOST") is { Length: > 0 } || File.Exists("/var/run/docker.sock");

    public string Uri => $"amqp://guest:guest@127.0.0.1:{_port}";

    public ValueTask InitializeAsync() => new(StartAsync());

    /// <summary>Starts the broker, with whatever it had stored before <see cref="StopAsync"/>.</summary>
    public async Task StartAsync()
    {
        if (HasDocker && CondaProgram.Prefix is null)
        {
            _container ??= new RabbitMqBuilder("rabbitmq:4").WithUsername("guest").WithPassword("guest").WithPortBinding(_port, 5672)
                .WithCreateParameterModifier(create => create.HostConfig!.PortBindings!.Values.SelectMany(ports => ports).ToList()
                    .ForEach(port => port.HostIP = IPAddress.Loopback.ToString()))
                .Build();
            await _container.StartAsync();
        }
        else
        {
            StartNode();
        }

        await Wait.Until("the broker", async () =>
        {
            try
            {
                await using var connection = await ConnectAsync();
                return true;
            }
            catch (BrokerUnreachableException)
            {
                return false;
            }
        });
    }

    /// <summary>In good order: a node that is killed just after a quorum queue is declared comes back with that queue leaderless.</summary>
    public async Task StopAsync()
    {
        await (_container?.StopAsync() ?? Task.CompletedTask);
        if (_processes is [var node, ..])
        {
            node.Signal("TERM");
            await node.EndAsync();
        }

        _processes.ForEach(process => process.Dispose());
        _processes.Clear();
    }

    public int Port => _port;

    /// <summary>Runs <c>rabbitmqctl</c>.</summary>
    public async Task ControlAsync(params string[] arguments)
    {
        if (_container is not null)
        {
            Assert.Equal(0, (await _container.ExecAsync(["rabbitmqctl", .. arguments])).ExitCode);
            return;
        }

        using var control = new Child($"{Scripts}/rabbitmqctl", arguments, _home.Root, _variables);
        await control.EndAsync();
        Assert.True(control.ExitCode == 0, control.Errors);
    }

    public Task<IConnection> ConnectAsync() =>
        new ConnectionFactory { Uri = new Uri(Uri), AutomaticRecoveryEnabled = false }.CreateConnectionAsync();

    public async ValueTask DisposeAsync()
    {
        _processes.ForEach(process => process.Dispose());
        await (_container?.DisposeAsync() ?? ValueTask.CompletedTask);
        _home.Dispose();
    }

    private void StartNode()
    {
        var server = $"{Scripts}/rabbitmq-server";
        Assert.True(File.Exists(server), "There is neither Docker nor rabbitmq-server here. scripts/test installs it.");
        var path = Environment.GetEnvironmentVariable("PATH")!;
        var mapper = $"{Wait.FreePort()}";
        _variables = new Dictionary<string, string>
        {
            ["HOME"] = _home.Root,
            ["PATH"] = CondaProgram.Prefix is { } prefix ? $"{prefix}/bin:{path}" : path,
            ["RABBITMQ_CTL_ERL_ARGS"] = "-kernel inet_dist_use_interface {127,0,0,1}",
            ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
            ["ERL_EPMD_PORT"] = mapper,
            ["RABBITMQ_NODENAME"] = $"test{_port}@localhost",
            ["RABBITMQ_DIST_PORT"] = $"{Wait.FreePort()}",
            ["RABBITMQ_CONF_ENV_FILE"] = _home.Write("empty.conf", ""),
            ["RABBITMQ_CONFIG_FILE"] = _home.Write(
                "node.conf", $"listeners.tcp.default = 127.0.0.1:{_port}\ndistribution.listener.interface = 127.0.0.1\n"),
            ["RABBITMQ_ENABLED_PLUGINS_FILE"] = _home.Write("no-plugins", "[]."),
            ["RABBITMQ_MNESIA_BASE"] = _home["data"],
            ["RABBITMQ_LOG_BASE"] = _home["log"],
            ["RABBITMQ_PID_FILE"] = _home["pid"],
            ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = "+sbwt none -start_epmd false -kernel inet_dist_use_interface {127,0,0,1}",
        };
        _processes.Add(new Child("env", ["epmd", "-address", "127.0.0.1", "-port", mapper], _home.Root, _variables));
        _processes.Insert(0, new Child(server, [], _home.Root, _variables));
    }
}
