using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;
using Hospital.Tests.Harness;
using Microsoft.Data.Sqlite;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

public sealed class SqliteTests : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly SqliteStore _store;

    public SqliteTests()
    {
        _store = new SqliteStore(_folder.Root);
        Resume(scenario => scenario.When(Arrival("a'; DROP TABLE entries; --", "08:00", "3"), Arrival("b", "08:10", "2"), Admission("b", "08:20")));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("SELECT 1", 0)]
    [InlineData("UPDATE decisions SET body = CAST(replace(body, 'by acuity', 'reworded') AS BLOB)", 0)]
    [InlineData("UPDATE decisions SET body = CAST(replace(body, '\"admit\":true', '\"admit\":false') AS BLOB) WHERE sequence = 2", 1)]
    [InlineData("DELETE FROM decisions WHERE sequence = 3", 1)]
    [InlineData("DELETE FROM entries WHERE position = 5", 1)]
    public void The_audit_finds_any_change_but_wording(string tampering, int differences)
    {
        Sql(tampering);
        Assert.Equal(differences, Audited().Differing);
    }

    [Fact]
    public void Decisions_under_older_rules_are_counted_apart_and_the_sequence_goes_on()
    {
        // The older rules made a decision that today's would not.
        Sql("UPDATE entries SET rules = 0; UPDATE snapshots SET rules = 0; INSERT INTO decisions SELECT 4, position, 'old', stream, 4, type, 0, NULL, body FROM decisions WHERE number = 3");

        Resume(scenario => Assert.Equal(6, scenario.When(Arrival("c", "09:00")).Decisions[^1].Sequence));

        Assert.Equal((6, 4, 0), Audited() is var audit ? (audit.Decisions, audit.NotRecomputed, audit.Differing) : default);
    }

    [Fact]
    public void A_restart_repeats_no_decision_and_survives_a_damaged_snapshot()
    {
        Sql("UPDATE snapshots SET body = x'00'");
        Resume(scenario => Assert.Equal((3, "a'; DROP TABLE entries; -- | b"), (scenario.Decisions.Count, scenario.Census)));
    }

    [Fact]
    public void A_restored_backup_never_repeats_a_decisions_id()
    {
        var (backup, arrival, made) = (File.ReadAllBytes(_folder["test.db"]), Arrival("c", "09:00"), new List<(long Sequence, string Id)>());
        for (var run = 0; run < 2; run++)
        {
            _folder.Write("test.db", backup);
            Resume(scenario => made.Add(scenario.When(arrival).Decisions[^1] is var last ? (last.Sequence, last.Id) : default));
        }

        Assert.Equal(made[0].Sequence, made[1].Sequence);
        Assert.NotEqual(made[0].Id, made[1].Id);
    }

    [Fact]
    public void A_newer_format_or_another_kind_of_file_is_refused_untouched()
    {
        Sql("INSERT INTO formats VALUES (99)");
        Assert.Contains("format 99", Assert.Throws<JournalException>(() => _store.Open("test")).Message, StringComparison.Ordinal);

        var notes = new string('x', 5000);
        _folder.Write("other.db", notes);
        Assert.Contains("not a database", Assert.Throws<JournalException>(() => _store.Open("other")).Message, StringComparison.Ordinal);
        Assert.Equal(notes, File.ReadAllText(_folder["other.db"]));
    }

    private void Resume(Action<Scenario> act)
    {
        using var journal = _store.Open("test");
        act(new Scenario(SiteOf(ThreeClasses), At("08:00"), journal));
    }

    private AuditResult Audited()
    {
        using var journal = _store.OpenToRead("test");
        return Audit.Run(journal);
    }

    private void Sql(string statement)
    {
        using var database = SqliteStore.ConnectTo(_folder["test.db"], SqliteOpenMode.ReadWrite);
        database.Execute(statement);
    }
}
