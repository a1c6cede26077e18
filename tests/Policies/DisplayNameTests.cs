using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Policies;

public sealed class DisplayNameTests
{
    [Theory]
    [InlineData("fast-track", "Fast track")]
    [InlineData("icu_north", "ICU north")]
    [InlineData("day", "Day")]
    [InlineData("4West", "4West")]
    [InlineData("-", "-")]
    public void An_id_with_no_name_is_put_into_words(string id, string name) =>
        Assert.Equal(name, UnitOf($"'areas': [{{'id': '{id}'}}]").Areas[0].Name);

    [Fact]
    public void The_one_area_of_a_unit_that_lists_none_has_the_name_of_the_unit()
    {
        var site = SiteOf("'name': 'Emergency'", "'name': 'St Example',");

        Assert.Equal(("St Example", "Emergency", "Emergency"), (site.Name, site.Units[0].Name, site.Units[0].Areas[0].Name));
    }

    [Fact]
    public void Naming_a_unit_and_its_areas_keeps_its_policy_files_and_its_shift_plan()
    {
        var unnamed = UnitOf("'areas': [{'id': 'main', 'nurses': 2}]");
        var named = UnitOf("'name': 'Emergency', 'areas': [{'id': 'main', 'name': 'Majors', 'nurses': 2}]");
        var file = PolicyFile.Untrained("acuity", unnamed);

        Assert.Equal("Majors", named.Areas[0].Name);
        Assert.Equal(file.Version, PolicyFile.Read(file.Text, named, PolicyKind.Priority).Version);
        Assert.Equal(file.Version, PolicyFile.Untrained("acuity", named).Version);
        Assert.True(named.StaffsLike(unnamed));
    }

    [Fact]
    public void A_name_is_no_cause_for_a_round_of_training()
    {
        var unnamed = Fingerprint("'areas': [{'id': 'main', 'nurses': 2}]");

        Assert.Equal(unnamed, Fingerprint("'name': 'Emergency', 'areas': [{'id': 'main', 'name': 'Majors', 'nurses': 2}]"));
        Assert.NotEqual(unnamed, Fingerprint("'areas': [{'id': 'main', 'nurses': 3}]"));

        static string Fingerprint(string unit)
        {
            var site = SiteOf(unit);
            return TrainingSchedule.Fingerprint(site, site.Units[0]);
        }
    }
}
