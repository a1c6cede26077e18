using Hospital.Adapters.Feeds;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Adapters;

/// <summary>A table's outcomes and classes.</summary>
public sealed class TableLabelTests
{
    [Theory]
    [InlineData("disposition", "LeftWithoutBeingSeen", "Home")]
    [InlineData("disposition", "DISCH_LWBS", "Not LWBS")]
    [InlineData("disposition", "Left after triage", "Left without discharge papers")]
    [InlineData("visit status", "Called, no answer", "Complete")]
    [InlineData("EC_Discharge_Status_SNOMED_CT", "1066311000000101", "182992009")]
    [InlineData("episode_end_status", "4.0", "5")]
    [InlineData("AEATTENDDISP", "12", "03")]
    [InlineData("LWBS_YN", "Y", "N")]
    [InlineData("Did not wait?", "TRUE", "FALSE")]
    [InlineData("left_without_being_seen", "1", "0")]
    public void Leaving_unseen_outranks_a_time_seen(string column, string left, string stayed) => Assert.Equal(
        ["- 0 - 60 left", "- 5 20 90"],
        new TableFiles($"arrival;seen;departure;{column}\n@08:00;@08:50;@09:00;{left}\n@08:05;@08:20;@09:30;{stayed}").Stays());

    [Theory]
    [InlineData("was_seen", "no", "yes", "outcome=was_seen")]
    [InlineData("gave_up", "1", "0", "left=gave_up")]
    public void Any_column_of_yes_and_no_can_be_named(string column, string left, string stayed, string map) => Assert.Equal(
        ["- 0 - 60 left", "- 5 5 90"],
        new TableFiles($"arrival,departure,{column}\n@08:00,@09:00,{left}\n@08:05,@09:30,{stayed}") { Map = map }.Stays());

    [Fact]
    public void A_flag_and_an_outcome_are_both_heard() =>
        Assert.Equal(["- 0 - 60 left"], new TableFiles("arrival,departure,disposition,lwbs\n@08:00,@09:00,Home,yes").Stays());

    [Fact]
    public void An_unknown_code_leaves_it_to_the_time_seen_until_the_site_lists_it()
    {
        var table = new TableFiles("arrival,seen,departure,disposition\n@08:00,@08:10,@09:00,7\n@08:05,,@09:30,1");
        var site = Make.SiteOf("'beds': 5", "'feed': {'leftOutcomes': ['07'], 'otherOutcomes': ['01']},");

        Assert.Equal(["- 0 10 60", "- 5 - 90 left"], table.Stays());
        Assert.Equal(["- 0 - 60 left", "- 5 - 90"], (table with { Site = site }).Stays());
    }

    [Fact]
    public void A_row_with_an_outcome_and_no_departure_lasts_as_long_as_its_like() => Assert.Equal(
        ["- 0 0 100", "- 1 1 101", "- 2 - 32 left", "- 3 - 33 left", "- 4 4 -", "- 5 5 -"],
        new TableFiles("""
            arrival,departure,outcome
            @08:00,@09:40,Home
            @08:01,,Admitted
            @08:02,@08:32,LWBS
            @08:03,,LWBS
            @08:04,,Still in department
            @08:05,,
            """).Stays());

    [Fact]
    public void No_in_a_flag_does_not_say_that_the_patient_has_gone() =>
        Assert.Equal(["- 0 10 -"], new TableFiles("arrival,seen,departure,lwbs\n@08:00,@08:10,,0").Stays());

    [Theory]
    [InlineData("Low|Critical|Medium|High", "Critical! High! Medium Low")]
    [InlineData("low|moderate|high", "high! moderate low")]
    [InlineData("Mild|Severe|Moderate", "Severe! Moderate Mild")]
    [InlineData("Level IV|Level I|Level III", "Level I! Level III Level IV")]
    [InlineData("grün|rot|gelb", "rot! gelb grün")]
    [InlineData("04|01|03", "01! 03 04")]
    [InlineData("1077241000000103|1064911000000105", "1064911000000105! 1077241000000103")]
    [InlineData("5|4|3|2|1|8", "1! 2! 3 4 5")]
    [InlineData("5|4|3|2|1|6", "1! 2! 3 4 5")]
    [InlineData("3|2|No triage|No triage|-9|99", "2! 3")]
    [InlineData("1|2|3|4|5|6|7", "1 2 3 4 5 6 7")]
    [InlineData("3|3.0|3E+00|3.00e+00|３|2", "2! 3")]
    [InlineData("4 - Less Urgent (Green)|1 - call the team at once", "1! 4 - Less Urgent (Green)")]
    public void A_scale_keeps_its_order_and_its_protection(string labels, string classes)
    {
        var unit = TableOfClasses(labels.Split('|')).Load().Site.Units[0];

        Assert.Equal(classes, string.Join(' ', unit.Classes.Select(each => each.Id + (each.Protected ? "!" : ""))));
    }

    [Theory]
    [InlineData("1E+00", "1")]
    [InlineData("1,2E+01", "12")]
    [InlineData("２．０", "2")]
    [InlineData("2.5", "2.5")]
    [InlineData("5E1", "5E1")]
    [InlineData("1.06E+15", "1.06E+15")]
    public void A_whole_number_has_one_spelling(string written, string label) => Assert.Equal(label, FeedText.InPlainDigits(written));

    [Theory]
    [InlineData("1|2|3|4|5|3|Quill")]
    [InlineData("1|2|3|4|5|3 Quill")]
    [InlineData("1|2|3|4|5|3|3|3|3|3|3|Ada Quill|Ada Quill|Ada Quill")]
    [InlineData("ortho|Ada Quill")]
    [InlineData("ortho|Quill, Ada|Quill, Ada|Quill, Ada")]
    [InlineData("ortho|fell at home says Mrs Quill")]
    [InlineData("Abel|Baker|Crane|Dunn|Eyre|Frost|Gale|Quill")]
    public void A_name_or_free_text_never_becomes_a_class(string labels)
    {
        var history = TableOfClasses(labels.Split('|')).Load();

        Assert.Equal(0, history.Rejected);
        Assert.DoesNotContain("Quill", string.Concat([.. history.Events.Select(Make.ToJson), .. history.Notes]));
    }

    [Fact]
    public void A_class_that_visits_share_or_the_site_lists_is_kept()
    {
        var site = Make.SiteOf("'classes': [{'id': 'Hand Clinic'}, {'id': 'other'}]");

        Assert.Equal(3, TableOfClasses(["Hand Clinic", "Hand Clinic", "Hand Clinic"]).Stays().Count(stay => stay.StartsWith('H')));
        Assert.Equal(["Hand Clinic 0 0 60"], (TableOfClasses(["Hand Clinic"]) with { Site = site }).Stays());
    }

    [Fact]
    public void A_column_of_names_cannot_be_named_as_the_class() =>
        Assert.Contains("identifies a person", new TableFiles("surname,arrival\nQuill,@08:00") { Map = "class=surname" }.Refusal());

    [Fact]
    public void The_class_of_an_encounter_gives_way_to_its_acuity() =>
        Assert.Equal(["2 0 0 60"], new TableFiles("class,esi,arrival,departure\nEmergency,2,@08:00,@09:00").Stays());

    private static TableFiles TableOfClasses(string[] labels) =>
        new("acuity;arrival;departure\n" + string.Concat(labels.Select(label => $"{label};@08:00;@09:00\n")));
}
