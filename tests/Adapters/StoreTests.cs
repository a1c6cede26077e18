using System.Text;
using System.Text.Json;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using Hospital.Tests.Harness;
using Hospital.Training.Rounds;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

/// <summary>What every store must do.</summary>
public abstract class StoreTests : IDisposable
{
    private static readonly JsonSerializerOptions Options = EngineJson.Configure(new JsonSerializerOptions());

    private readonly List<SqlStore> _stores = [];
    private int? _seeded;

    private protected Scratch Folder { get; } = new();

    /// <summary>It holds three events and their three decisions.</summary>
    private protected SqlStore Store
    {
        get
        {
            if (_seeded is { } known)
                return _stores[known];
            _seeded = _stores.IndexOf(Empty());
            Resume(scenario => scenario.When(
                Arrival("a'; DROP TABLE entries; --", "08:00", "3"), Arrival("b", "08:10", "2"), Admission("b", "08:20")));
            return Store;
        }
    }

    public void Dispose()
    {
        _stores.ForEach(store => store.Dispose());
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    [Theory]
    [InlineData("SELECT 1", 0)]
    [InlineData("DELETE FROM site.decisions WHERE sequence = 3", 1)]
    [InlineData("DELETE FROM site.entries WHERE position = 5", 1)]
    public void The_audit_finds_a_missing_row(string tampering, int differences)
    {
        Sql(tampering);

        Assert.Equal(differences, Audited(Store).Differing);
    }

    [Theory]
    [InlineData("by acuity", "reworded", 0)]
    [InlineData("\"admit\":true", "\"admit\":false", 1)]
    public void The_audit_finds_any_change_but_wording(string from, string to, int differences)
    {
        using var journal = Store.OpenBesideWriter("test");
        var body = Encoding.UTF8.GetString(journal.DecisionsAfter(1, 1)[0].Json);
        Assert.Contains(from, body, StringComparison.Ordinal);

        Sql("UPDATE site.decisions SET body = $1 WHERE number = 2", Encoding.UTF8.GetBytes(body.Replace(from, to)));

        Assert.Equal(differences, Audited(Store).Differing);
    }

    [Fact]
    public void Decisions_under_older_rules_are_counted_apart_and_the_sequence_goes_on()
    {
        // The older rules made a decision that today's would not.
        Sql("""
            UPDATE site.entries SET rules = 0; UPDATE site.snapshots SET rules = 0;
            INSERT INTO site.decisions SELECT 4, position, 'old', stream, 4, type, 0, NULL, body FROM site.decisions WHERE number = 3
            """);

        Resume(scenario => Assert.Equal(6, scenario.When(Arrival("c", "09:00")).Decisions[^1].Sequence));

        Assert.Equal((6, 4, 0), Audited(Store) is var audit ? (audit.Decisions, audit.NotRecomputed, audit.Differing) : default);
    }

    [Fact]
    public void A_restart_repeats_no_decision_and_survives_a_damaged_snapshot()
    {
        Sql("UPDATE site.snapshots SET body = $1", new byte[1]);

        Resume(scenario => Assert.Equal((3, "a'; DROP TABLE entries; -- | b"), (scenario.Decisions.Count, scenario.Census)));
    }

    [Fact]
    public void A_snapshot_plus_the_journal_equals_the_journal_alone()
    {
        var (store, sites) = (Empty(), 0);
        Seeded.Check(25, random =>
        {
            using var journal = Writer(store, $"site-{sites++}");
            var site = SiteOf(RandomFeed.Unit);
            var others = new[]
            {
                site,
                SiteOf(RandomFeed.Unit.Replace("balancing", "fixed")),
                SiteOf(RandomFeed.Unit.Replace("s': 4", "s': 5")),
            };
            var scenario = new Scenario(site, At("00:00"), journal);
            foreach (var events in RandomFeed.Draw(random, 60).OrderBy(each => each.At + Duration.FromMinutes(random.Next(120))).Chunk(5))
            {
                scenario.WaitUntil(Instant.Max(scenario.Now, events.Max(each => each.At))).Deliver(events);
                if (random.Chance(0.3))
                    scenario.Restart(random.Pick(others));
            }

            var alone = new SiteEngine();
            foreach (var entry in journal.Entries(0, int.MaxValue))
                alone.Apply(entry, journal.HistoryAt(entry.Position), []);

            Assert.Equal(State(alone), State(Recovery.Resume(journal)));
            Assert.Equal(State(alone), State(scenario.Engine));
            Assert.Empty(Audit.Run(journal).Differences);
        });
    }

    [Fact]
    public void A_backup_beside_a_writer_restores_whole_and_never_repeats_a_decisions_id()
    {
        var (arrival, made) = (Arrival("c", "09:00"), new List<Decision>());
        Resume(scenario =>
        {
            Backups.Save(Store, "test", Folder["backup"]);
            made.Add(scenario.When(arrival).Decisions[^1]);
        });

        var restored = Empty();
        Assert.Equal("test", Backups.Restore(restored, Folder["backup"]));
        Resume(scenario => made.Add(scenario.When(arrival).Decisions[^1]), restored);

        Assert.Equal((4, 4), (made[0].Sequence, made[1].Sequence));
        Assert.NotEqual(made[0].Id, made[1].Id);
        Assert.Equal((4, 0), Audited(restored) is var audit ? (audit.Decisions, audit.Differing) : default);
        Assert.Throws<InvalidInputException>(() => Backups.Restore(Store, Folder["backup"]));
        Assert.Throws<InvalidInputException>(() => Backups.Restore(Empty(), Folder.Write("notes", new string('x', 5000))));
    }

    [Fact]
    public void Retention_bounds_the_store_and_keeps_long_stays_and_the_audit()
    {
        var (store, start, sizes) = (Empty(), At("00:00"), new List<int>());
        using var journal = Writer(store, "test");
        var scenario = new Scenario(SiteOf($"'beds': 9, {ThreeClasses}", "'lateDays': 1,"), start, journal);
        var mistake = Discharge("long", "00:20");
        scenario.When(Admission("long", "00:10"), mistake, Retract(mistake, "00:30"), Event("capacity", "00:40", "'beds': 5"));

        for (var day = 1; day <= 20; day++)
        {
            var date = $"{start.InUtc().Date.PlusDays(day):yyyy-MM-dd}";
            scenario.When(Arrival($"v{day}", $"{date}T08:00:00Z", "2"), Discharge($"v{day - 1}", $"{date}T09:00:00Z"));
            journal.Prune(scenario.Now - Duration.FromDays(3), Duration.FromDays(2));
            sizes.Add(journal.Entries(0, int.MaxValue).Count + scenario.Decisions.Count);
        }

        // Both of these fold the long stay and the beds afresh, from what is left.
        scenario.When(Triage("long", "00:15", "1")).Restart(SiteOf($"'beds': 8, {ThreeClasses}", "'lateDays': 1,"));

        Assert.Equal(sizes[9], sizes[19]);
        Assert.Equal(("v20 | long", "1", 5), (scenario.Census, scenario.Unit.InBed[0].Class, scenario.Unit.Areas[0].Beds));
        Assert.Empty(Audited(store).Differences);
        Assert.InRange(Audited(store).Decisions, 6, 12);
    }

    [Fact]
    public void Retention_keeps_a_boarders_events_in_every_unit_while_their_visit_goes_on()
    {
        var store = Empty();
        using var journal = Writer(store, "test");
        var scenario = new Scenario(RandomFeed.SiteOf(["ed", "ward"], ThreeClasses, "'lateDays': 1,"), At("09:00"), journal);
        foreach (var visit in (string[])["long", "gone"])
            scenario.Deliver(Admission(visit, "07:00"), Request(visit, "08:00", "'to': 'ward'"), In("ward", Admission(visit, "08:30")));

        scenario.When(In("ward", Discharge("gone", "09:00")));
        for (var day = 3; day <= 12; day++)
        {
            scenario.When(Event("capacity", $"2026-03-{day:D2}T08:00:00Z", "'beds': 5"));
            journal.Prune(scenario.Now - Duration.FromDays(3), Duration.FromDays(2));
        }

        scenario.When(In("ward", Triage("long", "08:45", "1")));

        Assert.Empty(journal.HistoryAt(scenario.Engine.Position).About(EventKey.RequestsOf("gone")));
        Assert.Equal(("|", At("08:00")), (scenario.Census, Assert.Single(scenario.Status("ward").InBed).ArrivedAt));
        Assert.Empty(Audited(store).Differences);
    }

    [Fact]
    public void What_messages_stated_outlives_a_restart_and_a_restore_and_holds_no_identity()
    {
        const string Script = "A04 07:00 - ED PID-18=ACCT55 esi=Zzyzx; A02 07:30 - ED^1^A esi=2 PID-3=MRN7731^^^Zzyzx PID-18=ACCT55";
        Resume(scenario => Tell(scenario, Script));
        Backups.Save(Store, "test", Folder["backup"]);
        var restored = Empty();
        Backups.Restore(restored, Folder["backup"]);

        Resume(scenario => Assert.EndsWith("| n b", Tell(scenario, "A08 07:50 n ED^1^A PID-18=ACCT55").Census), restored);

        var stored = File.ReadAllText(Folder["backup"]);
        Assert.Contains("\"issuer\"", stored, StringComparison.Ordinal);
        Assert.All(Adt.Identity.Append("ACCT55"), secret => Assert.DoesNotContain(secret, stored, StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void Retention_removes_the_statements_of_visits_that_are_over_and_keeps_those_of_a_long_stay()
    {
        using var journal = Writer(Empty(), "test");
        var scenario = new Scenario(SiteOf(ThreeClasses, "'lateDays': 1,"), At("09:00"), journal);
        Tell(scenario, "A04 08:00 - ED esi=2 PID-3=stays; A02 08:30 long ED^1^A PID-3=stays; A04 08:00 gone ED; A03 08:40 gone ED");

        for (var day = 3; day <= 12; day++)
        {
            scenario.When(Event("capacity", $"2026-03-{day:D2}T08:00:00Z", "'beds': 5"));
            journal.Prune(scenario.Now - Duration.FromDays(3), Duration.FromDays(2));
        }

        Tell(scenario, "A08 202603120800 long ED^1^A PID-3=stays");

        Assert.Empty(journal.Statements.WithKey(StatementKeys.Any("gone")));
        var patient = Assert.Single(scenario.Unit.InBed);
        Assert.Equal(("long", "2", At("08:00"), At("08:30")), (patient.Visit, patient.Class, patient.ArrivedAt, patient.AdmittedAt));
    }

    [Fact]
    public void A_store_of_an_older_format_can_be_audited_and_saved_before_it_is_upgraded()
    {
        Sql("DROP TABLE site.statements; DROP TABLE site.statement_keys; DELETE FROM site.formats WHERE format > 1");

        Backups.Save(Store, "test", Folder["backup"]);
        var restored = Empty();
        Backups.Restore(restored, Folder["backup"]);

        Assert.Equal(3, Audited(Store).Decisions);
        Resume(scenario => Assert.EndsWith("|", Tell(scenario, "A03 08:30 b ED").Census, StringComparison.Ordinal), restored);
    }

    [Fact]
    public void Two_who_add_to_the_policy_log_at_once_do_not_both_succeed()
    {
        using var one = Store.OpenBesideWriter("test");
        using var other = Store.OpenBesideWriter("test");
        var step = new PolicyLogEntry(At("08:00"), "ed", PolicyAction.Requested, "one", "") { Number = 1 };

        Assert.True(one.Policies.TryAppend(0, [step], []));
        Assert.False(other.Policies.TryAppend(0, [step with { By = "other" }], []));
        Assert.Equal(step, Assert.Single(other.Policies.ReadLog()));
    }

    [Fact]
    public void A_newer_format_is_refused()
    {
        Sql("INSERT INTO site.formats VALUES (99)");

        Assert.Contains("format 99", Assert.Throws<JournalException>(() => Store.Open("test")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_journal_of_older_rules_goes_on_under_the_present_ones_and_audits_clean()
    {
        var store = Empty();
        using var journal = Writer(store, Backups.Restore(store, Repository.PathOf("tests/Formats/journal-1.db")));
        var old = Recovery.Resume(journal);
        var oldDecisions = journal.LastDecisionNumber();
        var oldSequence = journal.LastSequences()["ed"];

        var upgraded = new Scenario(old.Site!, old.At, journal).When(Arrival("new", $"{old.At}", "3"));

        var audit = Audit.Run(journal);
        Assert.Equal((0, oldDecisions), (audit.Differing, audit.NotRecomputed));
        Assert.InRange(audit.Decisions, oldDecisions + 2, long.MaxValue);
        Assert.Equal(oldSequence + 1, journal.DecisionsAfter(oldDecisions, 1)[0].Sequence);
        Assert.Equal(["new", "v4", "v6"], upgraded.Queue.Select(patient => patient.Visit).Order());
    }

    /// <summary>The samples in <c>tests/Formats</c> are never edited: every later release must open them.</summary>
    [Fact]
    public void The_stored_sample_of_every_format_opens_whole()
    {
        for (var format = 1; format <= Schema.Sqlite.LatestFormat; format++)
        {
            var store = Empty();
            var site = Backups.Restore(store, Repository.PathOf($"tests/Formats/journal-{format}.db"));
            using var journal = Writer(store, site);
            var engine = Recovery.Resume(journal);
            var (unit, audit) = (StatusReport.Of(engine, engine.FindUnit("ed")!, engine.At), Audit.Run(journal));

            Assert.Equal(("v4 v6", "v1 v5"), (Visits(unit.Waiting), Visits(unit.InBed)));
            Assert.Equal((0, journal.LastDecisionNumber()), (audit.Differing, audit.Decisions));
            Assert.Equal((1, 1), (journal.Rejections(0, 9).Count, journal.Unmapped().Count));
            var statuses = PolicyStatusView.Of(journal.Policies, [engine.Site!.Units[0]]);
            Assert.Equal(["c-mu", "balancing"], statuses.Select(each => each.Active.Name));
            var requested = ConfigurationLoader.LoadRequested(engine.Site, journal.Policies, journal.Policies.ReadLog());
            Assert.All(requested, policy => Assert.NotNull(policy.File));
        }

        static string Visits(IEnumerable<PatientStatus> patients) => string.Join(' ', patients.Select(patient => patient.Visit).Order());
    }

    [Fact]
    public void The_stored_sample_keeps_its_forecast_request_needs_and_bed_values()
    {
        var store = Empty();
        using var journal = Writer(store, Backups.Restore(store, Repository.PathOf("tests/Formats/journal-2.db")));
        var engine = Recovery.Resume(journal);

        var ward = StatusReport.Of(engine, engine.FindUnit("ward")!, engine.At);

        var patient = Assert.Single(ward.InBed);
        Assert.Equal(36, engine.FindUnit("ed")!.Shifts.State.Plan!.Forecast!.Arrivals);
        Assert.Equal(("telemetry", "F"), (Assert.Single(patient.Needs!), patient.Cohort));
        Assert.Equal(engine.At - Duration.FromMinutes(30), patient.ArrivedAt);
        Assert.Equal(engine.At + Duration.FromDays(1), patient.ExpectedDischargeAt);
        Assert.Equal(("bed-value", null), (ward.Priority!.Policy.Name, engine.FindUnit("ward")!.Priority.Fallback));
    }

    [Fact]
    public void The_statements_in_the_stored_sample_still_tell_their_stories()
    {
        var store = Empty();
        using var journal = Writer(store, Backups.Restore(store, Repository.PathOf("tests/Formats/journal-2.db")));
        var site = Recovery.Resume(journal).Site!;
        var statements = journal.Statements.Related([StatementKeys.Any("v7"), StatementKeys.Any("v8")]);

        var told = new VisitStory(statements, site.Zone).Stays().SelectMany(stay => stay);

        var stored = Recovery.EventsSince(journal, Instant.MinValue).OfType<VisitEvent>().Where(each => each.Visit is "v7" or "v8");
        Assert.Equal(7, statements.Count);
        Assert.Equal(stored.Select(DerivedEvent.Of).ToHashSet(), told.ToHashSet());
    }

    private protected static IJournal Writer(SqlStore store, string site)
    {
        var journal = store.Open(site);
        journal.AcquireLease(force: true);
        return journal;
    }

    private protected abstract SqlStore NewStore();

    private protected SqlStore Empty()
    {
        _stores.Add(NewStore());
        return _stores[^1];
    }

    private static Scenario Tell(Scenario scenario, string script)
    {
        scenario.WaitUntil(Instant.Max(scenario.Now, At("09:00")));
        foreach (var message in AdtScript.Messages(script))
            scenario.Receive(Encoding.UTF8.GetBytes(message));

        return scenario;
    }

    private static string State(SiteEngine engine) => JsonSerializer.Serialize(engine.Save(), Options);

    private static AuditResult Audited(SqlStore store)
    {
        using var journal = store.OpenToRead("test");
        return Audit.Run(journal);
    }

    private void Resume(Action<Scenario> act, SqlStore? store = null)
    {
        using var journal = Writer(store ?? Store, "test");
        var lastEntryAt = journal.Entries(0, int.MaxValue).Select(entry => entry.At).DefaultIfEmpty(At("08:00")).Max();
        act(new Scenario(SiteOf(ThreeClasses), lastEntryAt, journal));
    }

    private void Sql(string statement, params ReadOnlySpan<object?> arguments)
    {
        using var journal = (SqlJournal)Store.OpenBesideWriter("test");
        journal.Database.Execute(statement, arguments);
    }
}
