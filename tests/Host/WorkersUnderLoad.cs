using System.Net;
using System.Text;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Host;

/// <summary>Real workers of a site of their own, on a real broker and under load.</summary>
public abstract class WorkersUnderLoad(Broker broker) : IAsyncLifetime
{
    private protected Broker Broker => broker;

    private protected string Site { get; } = $"s{Guid.NewGuid():N}";

    private protected Scratch Folder { get; } = new();

    private protected List<Served> Workers { get; } = [];

    /// <summary>A connection string; null for SQLite.</summary>
    private protected string? Database { get; set; }

    private protected Load? Load { get; set; }

    private protected string[] StoreArguments => Database is null ? [] : ["--postgres", Database];

    public ValueTask InitializeAsync()
    {
        Folder.Write("site.json", Make.SiteText($"'beds': 3, {Make.ThreeClasses}").Replace("\"test\"", $"\"{Site}\""));
        return ValueTask.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        Workers.ForEach(worker => worker.Dispose());
        Folder.Dispose();
        await (Load?.DisposeAsync() ?? ValueTask.CompletedTask);
        GC.SuppressFinalize(this);
    }

    private protected static async Task RefusesAsync(Served worker)
    {
        await worker.UntilAsync("/healthz", HttpStatusCode.ServiceUnavailable);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await worker.PostAsync(Served.Event("arrival", "refused"))).Status);
    }

    private protected async Task<Served> StartAsync(Dictionary<string, string>? variables = null, string until = "/readyz")
    {
        var worker = Launch(variables, ["--rabbitmq", broker.Uri, .. StoreArguments]);
        await worker.UntilAsync(until, HttpStatusCode.OK);
        Load ??= new Load(broker, Site);
        return worker;
    }

    private protected Served Launch(Dictionary<string, string>? variables, params string[] arguments)
    {
        Workers.Add(new Served(Folder, variables, arguments));
        return Workers[^1];
    }

    private protected Task ProgressAsync()
    {
        var before = Read(journal => journal.LastDecisionNumber());
        return Wait.Until("more decisions", () => Read(journal => journal.LastDecisionNumber()) > before + 20);
    }

    private protected async Task NothingIsLostAsync()
    {
        await Load!.StopAsync();
        await Wait.Until("every confirmed event", () => Stored().Count >= Load.Confirmed.Count);
        var decisions = Read(journal => journal.DecisionsAfter(0, int.MaxValue));
        await Wait.Until("every stored decision", () => Load.Published.Count >= decisions.Count);

        Assert.Equal(Load.Confirmed.Order(), Stored().Order());
        Assert.Equal(Enumerable.Range(1, decisions.Count), decisions.Select(decision => (int)decision.Sequence));
        Assert.Equal(decisions.Select(decision => Encoding.UTF8.GetString(decision.Json)).Order(), Load.Published.Order());
        Assert.Equal(5, ((PatientPriority)decisions[^1].Deserialize()).Waiting);
        await Child.RunAsync(Folder, string.Join(' ', ["audit", .. StoreArguments]));

        List<string> Stored() =>
            Read(journal =>
                journal.Entries(0, int.MaxValue).Select(entry => entry.Payload).OfType<EventReceived>().Select(each => each.Event.Id).ToList());
    }

    private protected T Read<T>(Func<IJournal, T> read)
    {
        using SqlStore store = Database is null ? new SqliteStore(Folder["hospital-data"]) : new PostgresStore(Database);
        using var journal = store.OpenToRead(Site);
        return read(journal);
    }
}
