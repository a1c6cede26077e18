using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Fitting;
using static Hospital.Tests.Harness.Networks;

namespace Hospital.Tests.Training;

public sealed class NetworkFitTests
{
    private const string Afternoons = "'dischargeHours': [0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,2,1,0,0,0,0,0]";

    // The ward is busy enough for boarding to be a good part of the time in the ED's beds.
    private static readonly Site Truth = SiteOf(
        Unit("ed", beds: null, $"'arrivalsPerHour': 1, {Stay(3)}, {Next("ward", 0.3)}"),
        Unit("ward", beds: 20, $"'arrivalsPerHour': 0.1, {Stay(36)}, {Afternoons}"));

    private static readonly List<UnitEvent> Events = History(Truth, days: 250);

    [Fact]
    public void A_known_hospital_is_recovered_from_its_history()
    {
        var site = Fit(SiteOf("'id': 'ed', 'beds': 99", "'id': 'ward', 'beds': 20"), Events);

        var ed = site.Units[0].Classes[0];
        var ward = site.Units[1].Classes[0];
        Assert.Equal(0.3, Assert.Single(ed.Next).Share, 0.02);
        Assert.Equal(3, ed.Stay!.MeanHours, 0.15);
        Assert.Null(ed.DischargeHours);
        Assert.Equal(0.1, ward.Arrivals!.Mean, 0.012);
        Assert.Equal(0.5, ward.DischargeHours!.Shares[17], 0.04);
        Assert.Equal(36, ward.Stay!.MeanHours, 2.0);
    }

    [Fact]
    public void Stated_arrivals_are_kept_and_no_transfer_is_added_to_them()
    {
        var site = Fit(SiteOf("'id': 'ed', 'beds': 99", Unit("ward", 20, "'arrivalsPerHour': 0.4")), Events);

        Assert.Empty(site.Units[0].Classes[0].Next);
        Assert.Equal(0.4, site.Units[1].Classes[0].Arrivals!.Mean);
        Assert.True(site.Units[0].Classes[0].Stay!.MeanHours > 3.5, "Boarding that no next models belongs to the stay.");
    }

    [Fact]
    public void Discharges_that_follow_the_day_only_because_admissions_do_have_no_hours()
    {
        var mornings = string.Join(',', Enumerable.Range(0, 24).Select(hour => hour is 8 or 9 ? 5 : 0));
        var stay = "'stay': {'distribution': 'lognormal', 'meanHours': 30, 'sdHours': 2}";
        var history = History(SiteOf(Unit("ward", null, $"'arrivalsPerHour': [{mornings}], {stay}")), days: 60);

        Assert.Null(Fit(SiteOf("'id': 'ward'"), history).Units[0].Classes[0].DischargeHours);
    }

    [Fact]
    public void A_table_of_transfers_gives_next_and_a_move_within_a_unit_is_no_arrival()
    {
        var rows = new List<string> { "visit_id,careunit,intime,outtime" };
        for (var visit = 0; visit < 600; visit++)
        {
            var came = new DateTime(2025, 1, 6).AddHours(visit);
            rows.Add($"v{visit},ed,{came:s},{came.AddHours(3):s}");
            if (visit % 4 > 0)
                continue;

            rows.Add($"v{visit},ward,{came.AddHours(3):s},{came.AddHours(9):s}");
            rows.Add($"v{visit},ward,{came.AddHours(9):s},{came.AddHours(20):s}");
        }

        using var folder = new Scratch();
        var history = HistoryFiles.Load([folder.Write("transfers.csv", string.Join('\n', rows))], new HistoryOptions());
        var site = Fit(history.Site, history.Events);

        Assert.Equal(new NextUnit("ward", "all", 0.25), Assert.Single(site.FindUnit("ed")!.Classes[0].Next));
        Assert.Equal(0, site.FindUnit("ward")!.Classes[0].Arrivals!.Mean);
        Assert.Equal(17, site.FindUnit("ward")!.Classes[0].Stay!.MeanHours, 0.2);
    }

    private static Site Fit(Site stated, IEnumerable<UnitEvent> events) =>
        SiteReader.Read(HistoryFit.Of(stated, stated.Units, events).SiteFileText([]), "fitted.json");
}
