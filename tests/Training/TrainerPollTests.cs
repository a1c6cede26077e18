using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Rounds;
using Microsoft.Extensions.Logging.Abstractions;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

public sealed class TrainerPollTests
{
    private static readonly PolicyLogEntry Request = new(At("08:00"), "ed", PolicyAction.Requested, "somebody", "");

    [Fact]
    public void A_log_that_has_not_changed_costs_one_row_and_one_that_was_cut_short_is_read_again()
    {
        var store = new CountingStore();
        store.Update(_ => Enumerable.Repeat(Request, 50));
        var cache = new PolicyLogCache(store);

        Assert.Same(cache.ReadLog(), cache.ReadLog());
        Assert.Equal(51, store.RowsRead);

        store.Update(_ => [Request]);
        Assert.Equal(51, cache.ReadLog().Count);

        store.Inner = new MemoryPolicyStore();
        Assert.Empty(cache.ReadLog());
    }

    [Fact]
    public void A_request_is_found_at_the_next_look_and_queued_once()
    {
        var journal = new MemoryJournal();
        journal.Policies.Update(_ => [Request with { Action = PolicyAction.Failed }]);
        using var collector = new JobCollector(SiteOf(ThreeClasses), journal);
        Assert.Empty(Collect());

        journal.Policies.Update(_ => [Request]);

        Assert.Single(Collect());
        Assert.Empty(Collect());

        List<TrainingJob> Collect() => collector.Collect(At("08:00"), lookForDrift: false, isShared: true);
    }

    [Fact]
    public void The_trainer_keeps_its_site_file_through_an_edit_that_would_orphan_a_patient()
    {
        using var folder = new Scratch();
        using var store = new SqliteStore(folder.Root);
        using var journal = store.Open("test");
        var path = folder.Write("site.json", SiteText(ThreeClasses));
        new Scenario(SiteFileLoader.Load(path), At("08:00"), journal).When(Arrival("a", "08:00", "1"));
        var files = new WatchedFile<List<Site>>(path, () => [SiteFileLoader.Load(path)]);
        using var sites = new TrainerSites(files, store, NullLogger<TrainerSites>.Instance);

        folder.Write("site.json", SiteText("'classes': [{'id': 'resus'}]"));
        sites.Refresh();
        Assert.Contains("has no class", sites.Refusal, StringComparison.Ordinal);
        Assert.Equal("1", sites.Current[0].Units[0].Classes[0].Id);

        folder.Write("site.json", SiteText("'classes': [{'id': 'resus', 'aliases': ['1']}]"));
        sites.Refresh();
        Assert.Null(sites.Refusal);
        Assert.Equal("resus", sites.Current[0].Units[0].Classes[0].Id);
    }

    private sealed class CountingStore : IPolicyStore
    {
        public MemoryPolicyStore Inner { get; set; } = new();

        public int RowsRead { get; private set; }

        public IReadOnlyList<PolicyLogEntry> ReadLog(long after = 0)
        {
            var rows = Inner.ReadLog(after);
            RowsRead += rows.Count;
            return rows;
        }

        public string? ReadFile(string version) => Inner.ReadFile(version);

        public bool TryAppend(long lastNumber, IReadOnlyList<PolicyLogEntry> entries, IReadOnlyList<PolicyFile> files) =>
            Inner.TryAppend(lastNumber, entries, files);
    }
}
