using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

public sealed class PostgresTests(Postgres postgres) : StoreTests, IClassFixture<Postgres>
{
    [Fact]
    public void A_writer_that_has_lost_the_site_can_never_commit_again()
    {
        var store = Empty();
        using var first = Writer(store, "test");
        using var second = store.Open("test");
        var paused = new Scenario(SiteOf(ThreeClasses), At("08:00"), first).When(Arrival("a", "08:00"));

        Assert.Equal(LeaseResult.Denied, second.Hold(force: false));
        Assert.Equal(LeaseResult.Taken, second.Hold(force: true));

        Assert.Contains(
            "another worker", Assert.Throws<JournalException>(() => paused.When(Arrival("b", "08:01"))).Message, StringComparison.Ordinal);
        Assert.Equal(LeaseResult.Denied, first.Hold(force: true));
        Assert.Equal("a |", new Scenario(SiteOf(ThreeClasses), At("08:02"), second).Census);
    }

    [Fact]
    public void Sites_whose_ids_differ_only_past_the_databases_limit_are_kept_apart()
    {
        var (store, ids) = (Empty(), new[] { new string('a', 63) + "1", new string('a', 63) + "2", "Short-one" });
        foreach (var id in ids)
            store.Open(id).Dispose();

        Assert.Equal(ids.Order(), store.Sites().Order());
    }

    private protected override SqlStore NewStore() => new PostgresStore(postgres.NewDatabase());
}
