using System.Text.Json;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Tests.Harness;
using Json.Schema;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Policies;

public sealed class SiteFileTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(Repository.Read("config/site.schema.json"));

    [Theory]
    [InlineData("'bedz': 3", "units[0] has the unknown key \"bedz\"; did you mean \"beds\"?")]
    [InlineData("'beds': -1", "units[0].beds is -1; it must be 0 or more.")]
    [InlineData("'beds': 2.5", "units[0].beds is 2.5; it must be a whole number.")]
    [InlineData("'beds': 'ten'", "units[0].beds is \"ten\"; it must be a number.")]
    [InlineData("'beds': ['a', 'a']", "units[0].beds has \"a\" twice; each must be different.")]
    [InlineData("'shifts': ['7am']", "units[0].shifts[0] is \"7am\"; it must be a local time such as \"07:00\".")]
    [InlineData("'priority': 'fifi'", "units[0].priority is \"fifi\", which is not a priority policy; did you mean \"fifo\"?")]
    [InlineData("'classes': [{'name': 'x'}]", "units[0].classes[0].id is missing; it is required.")]
    [InlineData(
        "'classes': [{'id': 'a', 'arrivalsPerHour': [1, 2]}]",
        "units[0].classes[0].arrivalsPerHour has 2 rates; give one, 24 from midnight, or 168 from Monday.")]
    [InlineData(
        "'classes': [{'id': 'a', 'stay': {'distribution': 'exponential', 'meanHours': -4}}]",
        "units[0].classes[0].stay.meanHours is -4; it must be above 0.")]
    [InlineData(
        "'classes': [{'id': 'a', 'stay': {'distribution': 'gamma', 'meanHours': 4}}]",
        "units[0].classes[0].stay.sdHours is missing; it is required.")]
    [InlineData("'classes': [{'id': 'a', 'slowdown': {'ratePerPatient': 1, 'factor': 2}}]",
        "units[0].classes[0].slowdown must hold one of: ratePerPatient; hoursPerHourWaited and upToHours; above and factor.")]
    [InlineData("'areas': [{'id': 'a', 'holdUpTo': -1}]", "units[0].areas[0].holdUpTo is -1; it must be 0 or more.")]
    [InlineData(
        "'classes': [{'id': 'a', 'dischargeHours': [1, 2]}]",
        "units[0].classes[0].dischargeHours has 2 weights; give 24, one for each hour from midnight.")]
    public void The_reader_and_the_schema_both_refuse(string unit, string message)
    {
        Assert.Equal($"site.json: {message}", Assert.Throws<InvalidInputException>(() => SiteOf(unit)).Message);
        Assert.False(Schema.Evaluate(JsonElement.Parse(SiteText(unit))).IsValid);
    }

    [Theory]
    [InlineData("'shifts': ['07:00'], 'nurses': [3, 4]", "has 2 numbers for 1 shift")]
    [InlineData("'classes': [{'id': 'a'}, {'id': 'b', 'aliases': ['A']}]", "has \"A\" twice")]
    [InlineData("'classes': [{'id': 'a'}, {'id': 'b'}], 'areas': [{'id': 'x', 'classes': ['a']}]", "no area that takes class \"b\"")]
    [InlineData("'classes': [{'id': 'a'}], 'defaultClass': 'z'", "not a class of this unit")]
    [InlineData("'classes': [{'id': 'a', 'stay': {'distribution': 'lomax', 'shape': 1, 'scaleHours': 1}}]", "so that a stay has a mean")]
    [InlineData("'beds': 1, 'beds': 2", "beds")]
    [InlineData("'beds': 1 'nurses': 2", "line 1, column")]
    [InlineData("'beds': '\\ud800'", "not valid Unicode")]
    [InlineData("'areas': [{'id': 'a', 'beds': 2, 'holdUpTo': 3}]", "at most the area's 2 beds")]
    [InlineData("'classes': [{'id': 'a'}], 'areas': [{'id': 'x', 'overflow': ['a']}]", "takes them all, so list its own")]
    [InlineData("'classes': [{'id': 'a'}], 'areas': [{'id': 'x', 'classes': [], 'overflow': ['a']}]", "no area that takes class")]
    [InlineData("'preemptive': true, 'areas': [{'id': 'a', 'holdUpTo': 1}]", "cannot go with overflow, holdUpTo or dischargeHours")]
    [InlineData("'classes': [{'id': 'a', 'dischargeHours': [0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]}]", "nobody could leave")]
    public void What_a_schema_cannot_see_is_refused_too(string unit, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => SiteOf(unit)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("ed")]
    [InlineData("icu")]
    [InlineData("rehab")]
    [InlineData("wards")]
    public void A_template_satisfies_the_reader_and_the_schema(string name)
    {
        var text = Repository.Read($"config/{name}.json");
        Assert.Equal(name, SiteReader.Read(text, name).Units.Single().Id);
        Assert.True(Schema.Evaluate(JsonElement.Parse(text, JsonFile.Syntax)).IsValid);
    }

    [Fact]
    public void The_hospital_template_satisfies_the_schema_and_connects_all_its_units()
    {
        var text = Repository.Read("config/hospital.json");
        var site = SiteReader.Read(text, "hospital");
        Assert.Equal(4, site.ConnectedUnits(site.Units[^1]).Length);
        Assert.True(Schema.Evaluate(JsonElement.Parse(text, JsonFile.Syntax)).IsValid);
    }

    [Fact]
    public void The_schema_knows_every_policy() => Assert.All(Enum.GetValues<PolicyKind>(), kind => Assert.All(
        PolicyCatalogue.Names(kind),
        name => Assert.True(Schema.Evaluate(JsonElement.Parse(SiteText($"'{kind.Word()}': '{name}'"))).IsValid, name)));

    [Fact]
    public void What_is_left_out_has_its_documented_default()
    {
        var unit = UnitOf("""
            'classes': [{'id': '1', 'protected': true, 'patientsPerNurse': 0.5}, {'id': '2', 'targetMinutes': 30}, {'id': '3', 'cost': {'leaving': 2}}],
            'areas': [{'id': 'a', 'nurses': 3, 'classes': ['1'], 'skills': ['x']}, {'id': 'b', 'nurses': 4, 'classes': ['2'], 'skills': ['x']},
                      {'id': 'c', 'nurses': 0, 'classes': ['3']}]
            """);

        Assert.Equal((1, 7, "auto"), (unit.DefaultClass, unit.NursesOn(0), unit.Priority.Name));
        Assert.Equal([2, 1, 0], unit.Areas.Select(area => area.MinNurses));
        Assert.Equal(new Cost(2, 1, 0, 12, 2, 0), unit.Classes[1].Cost);
        Assert.Equal(new Cost(0, 1, 0, 2, 0, 0), unit.Classes[2].Cost);
    }

    [Theory]
    [InlineData(", 'nurses': 5", ", 'nurses': 3", ", 'nurses': 2", 7, "4 2 1")]
    [InlineData("", "", "", 8, "3 3 2")]
    [InlineData(", 'nurses': 4", "", "", 8, "4 2 2")]
    public void The_usual_split_is_scaled_by_largest_remainder(string a, string b, string c, int nurses, string split) =>
        Assert.Equal(
            split,
            string.Join(
                ' ', NurseApportionment.UsualSplit(UnitOf($"'areas': [{{'id': 'a'{a}}}, {{'id': 'b'{b}}}, {{'id': 'c'{c}}}]"), nurses)));

    [Fact]
    public void No_mutation_of_a_site_file_gives_anything_but_a_site_or_a_message()
    {
        var text = Repository.Read("config/ed.json");
        var refused = 0;
        Seeded.Check(500, random =>
        {
            var at = random.Next(text.Length - 4);
            var error = Record.Exception(() => SiteReader.Read(
                text[..at] + random.Pick("0", "-", "e9", "\"", "[", "null", "{}", "\\") + text[(at + random.Next(4))..], "f"));
            Assert.True(error is null or InvalidInputException, error?.ToString());
            refused += error is null ? 0 : 1;
        });
        Assert.InRange(refused, 100, 499);
    }
}
