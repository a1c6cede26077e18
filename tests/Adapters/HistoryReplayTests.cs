using System.Text;
using System.Text.Json;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

public sealed class HistoryReplayTests
{
    [Fact]
    public void A_journal_is_read_in_the_order_of_event_time_and_only_for_the_sites_units()
    {
        var arrival = Arrival("a", "08:00");
        var discharge = Discharge("a", "09:00");
        var journal = Scenario.Given().When(discharge, arrival).Journal;
        var siteWithoutEd = SiteReader.Read(SiteText(ThreeClasses).Replace("\"ed\"", "\"icu\""), "site.json");

        var history = JournalHistory.Read(journal, SiteOf(ThreeClasses));

        Assert.Equal([arrival.Id, discharge.Id], history.Events.Select(unitEvent => unitEvent.Id));
        Assert.Equal(["Read 2 events from the journal of site test."], history.Notes);
        Assert.Empty(JournalHistory.Read(journal, siteWithoutEd).Events);
    }

    [Fact]
    public void Of_events_with_one_id_the_first_in_the_first_file_is_kept_whichever_file_is_largest() => Seeded.Check(100, random =>
    {
        using var folder = new Scratch();
        var feeds = Enumerable.Range(0, random.Next(1, 5)).Select(_ => DrawWithRepeatedIds(random)).ToList();
        var paths = feeds.Select((feed, number) => folder.Write($"{number}.jsonl", string.Join('\n', feed.Select(ToJson)))).ToList();
        var sent = feeds.SelectMany(feed => feed).ToList();
        var expected = sent.DistinctBy(unitEvent => unitEvent.Id).ToList();
        Replayer.Sort(expected);

        var history = HistoryFiles.Load(paths, new HistoryOptions());

        Assert.Equal(expected.Select(ToJson), history.Events.Select(ToJson));
        Assert.Equal(sent.Count - expected.Count, history.Duplicates);
    });

    [Fact]
    public void Events_that_name_no_unit_join_the_only_one_that_is_named()
    {
        using var folder = new Scratch();
        var path = folder.Write("events.jsonl", Quoted("""
            {'id': 'a', 'type': 'arrival', 'at': '2026-03-02T08:00:00Z', 'visit': 'v', 'unit': 'icu'}
            {'id': 'b', 'type': 'admission', 'at': '2026-03-02T08:10:00Z', 'visit': 'v'}
            {'id': 'c', 'type': 'shift', 'at': '2026-03-02T08:20:00Z', 'nurses': 3}
            """));

        var history = HistoryFiles.Load([path], new HistoryOptions());

        Assert.Equal(["icu", "icu", "icu"], history.Events.Select(unitEvent => unitEvent.Unit));
        Assert.Equal(1, new HistoryReplay(history).Run().Visits);
    }

    [Fact]
    public void The_median_of_an_even_number_of_visits_lies_between_the_middle_two()
    {
        UnitEvent[] events = [Admission("a", "08:00"), Admission("b", "08:00"), Discharge("b", "08:10"), Discharge("a", "08:25")];
        var history = new History(SiteOf(ThreeClasses), events, Rejected: 0, Duplicates: 0, Notes: []);

        Assert.Equal(17.5, new HistoryReplay(history).Run().MedianVisitMinutes);
    }

    [Fact]
    public void A_replay_writes_each_decision_on_a_line_and_warns_of_what_is_wrong_at_the_end()
    {
        var history = new History(
            SiteOf($"'beds': 1, {ThreeClasses}"),
            [Arrival("a", "08:00", "2"), Admission("a", "08:10"), Admission("b", "08:20", "2")],
            Rejected: 4,
            Duplicates: 5,
            Notes: []);
        using var decisions = new MemoryStream();
        var warnings = new List<string>();

        var summary = new HistoryReplay(history) { Decisions = decisions, Warn = warnings.Add }.Run();

        var lines = Encoding.UTF8.GetString(decisions.ToArray()).TrimEnd('\n').Split('\n');
        Assert.Equal((3, 4, 5, 2), (summary.Events, summary.Rejected, summary.Duplicates, summary.Present));
        Assert.Equal(lines.Length, summary.Decisions);
        Assert.All(lines, line => Assert.Equal("ed", JsonElement.Parse(line).GetProperty("unit").GetString()));
        Assert.StartsWith("At the end, unit ed has 1 flag of kind ", Assert.Single(warnings));
    }

    // Every drawn feed numbers its ids from 0.
    private static List<UnitEvent> DrawWithRepeatedIds(Random random) =>
        [.. RandomFeed.Draw(random, random.Next(1, 30)), .. RandomFeed.Draw(random, random.Next(5))];
}
