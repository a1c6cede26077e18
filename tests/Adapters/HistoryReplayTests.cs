using System.Text;
using System.Text.Json;
using Hospital.Adapters.Files;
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
}
