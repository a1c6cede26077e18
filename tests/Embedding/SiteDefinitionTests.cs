using System.Text.Json.Nodes;
using Hospital.Policies.Input;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Embedding;

public sealed class SiteDefinitionTests
{
    [Fact]
    public void Every_option_is_written_as_its_key()
    {
        var area = new AreaOptions { Id = "main", Name = "M", Beds = 5, Nurses = 3, MinNurses = 2, Classes = { "1" } };
        area.OtherKeys["holdUpTo"] = 1;
        var patients = new ClassOptions { Id = "1", Name = "C", Protected = true, TargetMinutes = 9, MaxWaitMinutes = 30 };
        patients.PatientsPerNurse = 0.5;
        patients.OtherKeys["cost"] = new JsonObject { ["waiting"] = 2 };
        var unit = new UnitOptions { Id = "ed", Name = "U", Beds = 4, Nurses = 6, Shifts = { "07:00" }, Priority = "fifo" };
        unit.Staffing = "fixed";
        unit.Areas.Add(area);
        unit.Classes.Add(patients);
        unit.OtherKeys["staleAfterHours"] = 48;

        var site = SiteDefinition.Create(
            new SiteOptions { Id = "test", Name = "S", TimeZone = "Asia/Tokyo", Units = { unit }, OtherKeys = { ["lateDays"] = 7 } });

        var expected = JsonNode.Parse(Quoted("""
            {'site': 'test', 'name': 'S', 'timeZone': 'Asia/Tokyo', 'lateDays': 7, 'units': [{
              'id': 'ed', 'name': 'U', 'beds': 4, 'nurses': 6, 'shifts': ['07:00'], 'priority': 'fifo', 'staffing': 'fixed',
              'staleAfterHours': 48,
              'areas': [{'id': 'main', 'name': 'M', 'beds': 5, 'nurses': 3, 'minNurses': 2, 'classes': ['1'], 'holdUpTo': 1}],
              'classes': [{'id': '1', 'name': 'C', 'protected': true, 'targetMinutes': 9, 'maxWaitMinutes': 30, 'patientsPerNurse': 0.5,
                           'cost': {'waiting': 2}}]}]}
            """));
        Assert.True(JsonNode.DeepEquals(expected, JsonNode.Parse(site.ToJson())), site.ToJson());
        Assert.Equal(("test", "ed"), (site.Id, Assert.Single(site.UnitIds)));
    }

    [Fact]
    public void A_mistake_in_code_gets_the_error_of_the_same_file()
    {
        AssertSameError("'beds': -4", new UnitOptions { Id = "ed", Beds = -4 });
        AssertSameError("'priority': 'fiffo'", new UnitOptions { Id = "ed", Priority = "fiffo" });
        AssertSameError("'bedz': 4", new UnitOptions { Id = "ed", OtherKeys = { ["bedz"] = 4 } });
        AssertSameError("'areas': [null]", new UnitOptions { Id = "ed", Areas = { null! } });
        AssertSameError(
            "'classes': [{'id': '1', 'targetMinutes': 'NaN'}]",
            new UnitOptions { Id = "ed", Classes = { new() { Id = "1", TargetMinutes = double.NaN } } });
    }

    [Fact]
    public void A_key_that_is_set_twice_is_refused() => Assert.Contains(
        "units[0].areas[0].beds is set both",
        ErrorOf(new UnitOptions { Id = "ed", Areas = { new() { Id = "a", Beds = 1, OtherKeys = { ["beds"] = 2 } } } }));

    [Fact]
    public void An_error_names_the_source_of_the_text() =>
        Assert.StartsWith("row 7: line 1", Assert.Throws<InvalidInputException>(() => SiteDefinition.Parse("{", "row 7")).Message);

    private static void AssertSameError(string keys, UnitOptions unit) =>
        Assert.Equal(Assert.Throws<InvalidInputException>(() => SiteDefinition.Parse(SiteText(keys))).Message, ErrorOf(unit));

    private static string ErrorOf(UnitOptions unit) =>
        Assert.Throws<InvalidInputException>(() => SiteDefinition.Create(new SiteOptions { Id = "test", Units = { unit } })).Message;
}
