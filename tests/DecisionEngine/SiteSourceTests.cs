using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

/// <summary>Sites that come from a directory or from a journal.</summary>
public sealed class SiteSourceTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_directory_gives_its_site_files_in_order_and_skips_the_schema()
    {
        WriteSite("b.json", "north");
        WriteSite("a.json", "south");
        _folder.Write("site.schema.json", "{}");

        Assert.Equal(["south", "north"], SiteDirectory.Load(_folder.Root).Select(site => site.Id));
    }

    [Fact]
    public void A_directory_with_no_site_or_with_one_twice_is_refused()
    {
        Assert.Contains("holds no site file", Assert.Throws<InvalidInputException>(() => SiteDirectory.Load(_folder.Root)).Message);

        WriteSite("a.json", "north");
        WriteSite("b.json", "north");

        Assert.EndsWith(
            $"a.json and {_folder["b.json"]} are all site north; give each its own id.",
            Assert.Throws<InvalidInputException>(() => SiteDirectory.Load(_folder.Root)).Message);
    }

    [Fact]
    public void A_journal_has_a_site_once_a_worker_has_run()
    {
        using var unused = new MemoryJournal();

        Assert.Throws<InvalidInputException>(() => JournalSite.Of(unused));
        Assert.Equal(SiteText(ThreeClasses), JournalSite.Of(Scenario.Given().Journal).Text);
    }

    [Fact]
    public void A_site_file_that_differs_from_the_workers_in_a_policy_is_told_of()
    {
        const string Fifo = $"'priority': {{'policy': 'fifo'}}, {ThreeClasses}";
        var journal = Scenario.Given(Fifo).Journal;

        Assert.Empty(JournalSite.PolicyMismatches(journal, SiteOf(Fifo)));
        Assert.Contains("unit ed with priority set to fifo", Assert.Single(JournalSite.PolicyMismatches(journal, SiteOf(ThreeClasses))));
    }

    private void WriteSite(string file, string id) => _folder.Write(file, SiteText(ThreeClasses).Replace("test", id));
}
