using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;
using NodaTime.Testing;

namespace Hospital.Tests.Harness;

/// <summary>An empty SQLite journal and a stopped clock, on which to run rounds of training.</summary>
internal sealed class TrainingFixture : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly SqliteStore _store;

    public TrainingFixture()
    {
        _store = new SqliteStore(_folder.Root);
        Journal = _store.OpenBesideWriter("test");
    }

    public FakeClock Clock { get; } = new(Make.At("08:00"));

    public IJournal Journal { get; }

    /// <summary>Races one named policy for the site's first unit.</summary>
    public TrainingOutcome Train(Site site, PolicyKind kind, string name, RunContext? context = null, List<UnitEvent>? export = null)
    {
        var round = new TrainingRound(site, site.Units[0], Journal, Clock, context ?? new RunContext())
        {
            OnlyPolicies = new Dictionary<PolicyKind, string> { [kind] = name },
            Export = export ?? [],
        };
        return round.Run().Single();
    }

    public void Dispose()
    {
        Journal.Dispose();
        _store.Dispose();
        _folder.Dispose();
    }
}
