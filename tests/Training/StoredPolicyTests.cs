using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Outlook;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using NodaTime;
using NodaTime.Testing;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>What is read back from the policy store, for people and for forecasts.</summary>
public sealed class StoredPolicyTests
{
    private static readonly Site Site = SiteOf(Sites.SlowAndQuick(), "'training': {'approval': true},");
    private static readonly Unit Unit = Site.Units[0];

    private readonly Scenario _worker = new(Site, Histories.Start);

    private IPolicyStore Store => _worker.Journal.Policies;

    private PolicyStatusView Priority => PolicyStatusView.Of(Store, [Unit])[0];

    [Fact]
    public void With_an_empty_log_the_site_file_says_what_is_active()
    {
        var unit = UnitOf($"'priority': {{'policy': 'fifo'}}, 'staffing': {{'policy': 'auto'}}, {ThreeClasses}");

        Assert.Equal(
            [("fifo", "The site file asks for it."), ("fixed", "Today's practice, until a policy clearly beats it.")],
            PolicyStatusView.Of(Store, [unit]).Select(status => (status.Active.Name, status.Active.Why)));
    }

    [Fact]
    public void A_proposed_policy_is_explained_with_its_race_and_then_with_who_chose_it()
    {
        Train(_worker.Journal);
        Assert.Equal(("acuity", "c-mu"), (Priority.Active.Name, Priority.Proposed!.Name));
        Assert.NotNull(Priority.Proposed!.Training);

        new PolicyAdministration(Store, Unit, "pat", _worker.Now).Activate("c-mu");

        Assert.Equal(("c-mu", "Chosen by pat.", null), (Priority.Active.Name, Priority.Active.Why, Priority.Proposed));
    }

    [Fact]
    public void A_policy_whose_file_is_missing_is_shown_as_refused()
    {
        var details = PolicyDetails.OfEntry(Store, Unit, Promotion("ed", "abcd1234"));

        Assert.True(details.Refused);
        Assert.EndsWith("it is missing from the store.", details.Why);
    }

    [Fact]
    public void A_version_names_its_unit_and_a_name_that_several_have_does_not()
    {
        var units = SiteReader.Read(Quoted("{'site': 'test', 'units': [{'id': 'ed'}, {'id': 'icu'}]}"), "site.json").Units;
        Store.Update(_ => [Promotion("ed", "aaaa1111"), Promotion("icu", "bbbb2222")]);

        Assert.Equal("icu", Store.UnitWithPolicy(units, "bbbb").Id);
        Assert.Equal("icu", Store.UnitWithPolicy([units[1]], "c-mu").Id);
        Assert.Throws<InvalidInputException>(() => Store.UnitWithPolicy(units, "c-mu"));
        Assert.Equal(["bbbb2222"], Store.EntriesOf([units[1]]).Select(entry => entry.Version));
    }

    [Fact]
    public void A_forecast_takes_the_site_files_model_until_a_round_has_fitted_one_to_data()
    {
        Train(_worker.Journal);
        Assert.Same(Unit, ModelForForecast());

        _worker.When(Histories.Draw(SiteOf(Sites.SlowAndQuick(quickPerHour: 1.5)), days: 21));
        Train(_worker.Journal);

        Assert.Equal(1.5, ModelForForecast().Classes[1].Arrivals!.Mean, tolerance: 0.2);
    }

    [Fact]
    public void A_round_takes_the_site_files_policy_as_the_worker_trained_it()
    {
        // The worker's is trained on other costs, so that training it again would show.
        var site = SiteWithCost(1);
        var trained = ConfigurationLoader.For(SiteWithCost(7), new PolicyTrainer());
        var worker = new Scenario(site, Histories.Start).Restart(new SiteConfiguration(site.Text, trained.Policies));
        var only = new Dictionary<PolicyKind, string> { [PolicyKind.Priority] = "c-mu" };

        new TrainingRound(site, site.Units[0], worker.Journal, new FakeClock(worker.Now), new RunContext()) { OnlyPolicies = only }.Run();

        var version = worker.Journal.Policies.ReadLog().Single(entry => entry.Action == PolicyAction.Promoted).Version!;
        var stored = PolicyAdministration.Load(worker.Journal.Policies, site.Units[0], PolicyKind.Priority, version);
        Assert.Equal(trained.Find("ed", PolicyKind.Priority)!.File, PolicyFile.Of("c-mu", site.Units[0], stored.Rule).Text);

        static Site SiteWithCost(int cost) => SiteOf($$"""
            'priority': 'c-mu', 'beds': 2,
            'classes': [{'id': '1', 'cost': {'waiting': {{cost}} }, 'arrivalsPerHour': 1, {{Networks.Stay(1)}} }]
            """);
    }

    private static PolicyLogEntry Promotion(string unit, string version) =>
        new(At("08:00"), unit, PolicyAction.Promoted, "trainer", "Won.") { Kind = PolicyKind.Priority, Name = "c-mu", Version = version };

    private void Train(IJournal journal)
    {
        var clock = new FakeClock(_worker.Now + Duration.FromMinutes(1));
        var only = new Dictionary<PolicyKind, string> { [PolicyKind.Priority] = "c-mu" };
        new TrainingRound(Site, Unit, journal, clock, new RunContext()) { OnlyPolicies = only }.Run();
    }

    private Unit ModelForForecast()
    {
        var stored = ConfigurationLoader.LoadRequested(Site, Store, Store.ReadLog());
        return OutlookModel.Of(Site, Unit, ConfigurationLoader.For(Site, null, stored, null))!;
    }
}
