using Hospital.Tests.Harness;

namespace Hospital.Tests.Adapters;

/// <summary>FHIR as hospitals send it. <see cref="EncounterScript"/> and <see cref="ToldFeed"/> explain the shorthand.</summary>
public sealed class EncounterStoryTests
{
    private const string Waits = "arrived 08:00 a 08:00 at=lobby esi=3;";
    private const string InBed = Waits + "in-progress 08:30 a 08:00 at=ed-1;";
    private const string WholeStay = "a ed 3 08:00 08:30@ed-1 10:00";
    private const string StillInBed = "a ed 3 08:00 08:30@ed-1 -";

    [Theory]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=ward-4; finished 18:00 a 08:00..18:00 at=ward-4", WholeStay)]
    [InlineData(InBed + "in-progress 10:05 a 08:00 at=ward-4,10:00; finished 18:00 a 08:00..18:00 at=ward-4,10:00..18:00", WholeStay)]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=ward-4,-,active at=ed-1,-,completed", WholeStay)]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=annex,-,active at=ed-1,-,completed", WholeStay)]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=ed-1,-,completed", WholeStay)]
    [InlineData(InBed + "in-progress 11:00 a 08:00 at=ed-1,08:30..10:00,completed", WholeStay)]
    [InlineData(InBed + "in-progress 11:00 a 08:00 at=ed-1,08:30 at=annex,10:00", WholeStay)]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=ward-4; in-progress 11:00 a 08:00", WholeStay)]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=icu-1", WholeStay + "; a icu 3 10:00 10:00 -")]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=lobby", WholeStay + "; a ed 3 10:00 - -")]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=ed-1,08:30..09:50 at=xray,09:50", StillInBed)]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=ed-1,08:30..16:00", StillInBed)]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=ed-1,08:30 at=ward-4,-,planned", StillInBed)]
    [InlineData(InBed + "in-progress 10:00 a 08:00 at=ed-1,-,active at=ed,-,active at=trolley-9,-,active", StillInBed)]
    [InlineData(Waits + "in-progress 08:45 a 08:00 at=lobby,08:00..08:30", "a ed 3 08:00 08:30 -")]
    [InlineData("finished 19:00 a 08:00..18:00 esi=3 at=ward-4,10:00..18:00 at=ed-1,08:30 at=lobby,08:00", WholeStay)]
    public void The_patient_is_at_the_location_that_holds(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData("in-progress 08:00 a 08:00 at=lobby esi=3; in-progress 08:30 a 08:00 at=ed-1", StillInBed)]
    [InlineData("triaged 08:10 a 08:00 at=ed-1,08:00 esi=3; in-progress 08:30 a 08:00 at=ed-1,08:00", StillInBed)]
    [InlineData(Waits + "in-progress 08:41 a 08:00 at=ed-1 was=arrived,08:00..08:30", StillInBed)]
    [InlineData(Waits + "finished 12:00 a 08:00..10:00 at=ed-1 was=arrived,08:00 was=in-progress,08:30", WholeStay)]
    [InlineData("finished 12:00 a 08:00..10:00 esi=3 at=ed-1 was=arrived,08:00..08:10 was=triaged,08:10..08:30", WholeStay)]
    [InlineData("finished 12:00 a 08:00..10:00 was=arrived,08:00..10:00", "a ed - 08:00 - 10:00")]
    [InlineData(Waits + "finished 10:00 a 08:00..10:00 out=home,07", "a ed 3 08:00 - 10:00!")]
    [InlineData(InBed + "finished 10:00 a 08:00..10:00; in-progress 10:20 a 08:00 at=ed-1", StillInBed)]
    [InlineData(InBed + "entered-in-error 09:00 a 08:00", "")]
    [InlineData("planned 08:00 a 08:00 at=ed-1", "")]
    [InlineData(InBed + "finished 10:00 a 08:00..2026-03-02", WholeStay)]
    [InlineData("arrived 08:00 a 2026-03-02 at=lobby esi=3; in-progress 08:30 a 2026-03-02 at=ed-1", StillInBed)]
    [InlineData("arrived 08:00 a 08:00..soon at=lobby,x", "a ed - 08:00 - -")]
    [InlineData("arrived 08:00 a 08:00 esi=3 v=1; triaged 08:00 a 08:00 esi=1 v=2", "a ed 1 08:00 - -")]
    [InlineData("arrived 08:00 a 08:00 esi=EM,2", "a ed 2 08:00 - -")]
    [InlineData("arrived 08:00 a 08:00 esi=Zzyzx", "a ed - 08:00 - -")]
    public void Statuses_and_periods_give_the_times(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData("arrived 08:00 e 08:00 at=lobby esi=3; in-progress 08:30 e 08:00 at=ed-1 vn=a; finished 10:00 e 08:00..10:00", WholeStay)]
    [InlineData("arrived 08:00 e 08:00 at=lobby esi=3 vn=a; in-progress 08:30 f 08:00 at=ed-1 vn=a", StillInBed)]
    [InlineData(InBed + "in-progress 09:00 b 09:00 at=ed-1 of=a; finished 09:20 b 09:00..09:20 of=a", StillInBed)]
    [InlineData("in-progress 08:00 e 08:00 at=ed-1 vn=a; finished 09:20 b 09:00..09:20 of=e vn=a", "a ed - 08:00 08:00@ed-1 -")]
    [InlineData("in-progress 08:00 e 08:00 at=ed-1; in-progress 08:10 b 08:00 at=ed-1 of=e esi=1", "e ed 1 08:00 08:00@ed-1 -")]
    [InlineData(InBed + "in-progress 10:00 b 10:00 at=icu-1 of=a class=IMP", WholeStay + "; b icu 3 10:00 10:00 -")]
    [InlineData("in-progress 08:00 p 08:00; finished 10:00 a 08:00..10:00 of=p esi=3 at=lobby,08:00 at=ed-1,08:30", WholeStay)]
    [InlineData(
        "arrived 08:00 a 08:00 at=lobby of=p esi=3; in-progress 08:30 b 08:30 at=ed-1 of=p",
        "a ed 3 08:00 - 08:30; b ed 3 08:30 08:30@ed-1 -")]
    [InlineData("arrived 08:00 e 08:00 at=lobby esi=3 vn=temporary; in-progress 08:30 e 08:00 at=ed-1 vn=a", StillInBed)]
    [InlineData("in-progress 08:00 p 08:00; arrived 08:00 a 08:00 of=p at=lobby; finished 10:00 p 08:00..10:00", "a ed - 08:00 - 10:00")]
    [InlineData(InBed + "in-progress 10:00 b 10:00 at=ward-4 of=a class=IMP", WholeStay)]
    [InlineData("in-progress 08:00 e 08:00 at=ed-1 vn=a v=5; finished 10:00 f 08:00..10:00 vn=a v=1", "a ed - 08:00 08:00@ed-1 10:00")]
    public void One_patient_is_counted_once(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData("'reference': 'urn:uuid:ed1a2b3c-0000-4000-8000-000000000001'", "icu")]
    [InlineData("'reference': 'https://example.org/fhir/Location/bay/_history/3'", "icu")]
    [InlineData("'reference': 'Location?identifier=urn:beds|B-17'", "icu")]
    [InlineData("'identifier': {'value': 'B-17'}", "icu")]
    [InlineData("'reference': '#own'", "icu")]
    [InlineData("'display': 'ED trolley'", "ed")]
    public void A_location_is_found_by_any_kind_of_reference(string reference, string unit)
    {
        var bundle = Make.Quoted($$"""
            {'resourceType': 'Bundle', 'entry': [
              {'fullUrl': 'urn:uuid:7', 'resource': {'resourceType': 'Encounter', 'status': 'in-progress',
                'period': {'start': '2026-03-02T08:00:00Z'}, 'location': [{'location': { {{reference}} } }],
                'contained': [{'resourceType': 'Location', 'id': 'own', 'name': 'ICU annex'}]} },
              {'fullUrl': 'urn:uuid:ed1a2b3c-0000-4000-8000-000000000001', 'resource': {'resourceType': 'Location', 'id': 'bay',
                'identifier': [{'value': 'B-17'}], 'partOf': {'reference': 'Location/floor-2'} } },
              {'resource': {'resourceType': 'Location', 'id': 'floor-2', 'name': 'ICU east'} }]}
            """);

        Check([bundle.ReplaceLineEndings("")], $"7 {unit} - 08:00 08:00 -");
    }

    [Fact]
    public void R5_gives_the_wait_by_the_subjects_status_and_a_sender_with_no_ids_is_followed_by_its_identifier()
    {
        static string Version(string status, string written, string more) => Make.Quoted($$"""
            {'resourceType': 'Encounter', 'status': '{{status}}', 'meta': {'lastUpdated': '{{Make.At(written)}}'},
             'identifier': [{'system': 'urn:csn', 'value': '{{Adt.Identity[2]}}'}], 'class': [{'coding': [{'code': 'EMER'}]}], {{more}} }
            """).ReplaceLineEndings("");

        const string Start = "'actualPeriod': {'start': '2026-03-02T08:00:00Z'";
        string[] versions =
        [
            Version("in-progress", "08:01", Start + "}, 'subjectStatus': {'coding': [{'code': 'arrived'}]}"),
            Version("in-progress", "08:30", Start + "}, 'subjectStatus': {'coding': [{'code': 'receiving-care'}]}"),
            Version("discharged", "11:00", Start + ", 'end': '2026-03-02T10:00:00Z'}"),
        ];

        Check(versions, "h ed - 08:00 08:30 10:00");
    }

    [Fact]
    public void An_array_of_resources_is_read_whatever_the_case_of_their_type()
    {
        var array = $"[{string.Join(',', EncounterScript.Versions(InBed))}]".Replace("Encounter", "encounter");

        Check([array], StillInBed);
    }

    [Fact]
    public void A_deleted_encounter_never_happened()
    {
        var deletion = Make.Quoted("{'resourceType': 'Bundle', 'entry': [{'request': {'method': 'DELETE', 'url': 'Encounter/a'}}]}");

        Check([.. EncounterScript.Versions(InBed), deletion], "");
    }

    [Fact]
    public void A_version_that_does_not_say_when_it_was_written_undoes_nothing()
    {
        var versions = EncounterScript.Versions("""
            in-progress - a 08:00 esi=3 at=lobby,08:00 at=ed-1,08:30 at=ward-4,10:00
            in-progress - a 08:00 esi=3 at=lobby,08:00 at=ed-1,08:30
            arrived - a 08:00 at=lobby,08:00
            """);

        Check(versions, WholeStay);
    }

    [Fact]
    public void Versions_in_a_file_that_do_not_say_when_they_were_written_are_taken_in_the_files_order()
    {
        var versions = EncounterScript.Versions(
            "in-progress - a 08:00 esi=3 at=lobby,08:00 at=ed-1,08:30; in-progress - a 08:00 esi=1; finished - a 08:00");

        Assert.Equal("a ed 1 08:00 08:30@ed-1 08:30", ToldFeed.Stays(ToldFeed.FromFile(versions)));
    }

    [Fact]
    public void A_part_may_name_its_whole_by_an_identifier()
    {
        var part = EncounterScript.Version("in-progress 08:10 b 08:00 at=ed-1 of=x")
            .Replace("\"reference\":\"Encounter/x\"", "\"identifier\":{\"value\":\"a\"}");

        Check([EncounterScript.Version("in-progress 08:00 e 08:00 at=ed-1 vn=a"), part], "a ed - 08:00 08:00@ed-1 -");
    }

    private static void Check(string script, string stays) => Check(EncounterScript.Versions(script), stays);

    /// <summary>The same stays come of a file, of a live feed that sends everything twice, and of one that sends it backwards.</summary>
    private static void Check(IReadOnlyList<string> versions, string stays)
    {
        Assert.Equal(stays, ToldFeed.Stays(ToldFeed.FromFile(versions)));
        Assert.Equal(stays, ToldFeed.Stays(ToldFeed.Live([.. versions, .. versions])));
        Assert.Equal(stays, ToldFeed.Stays(ToldFeed.Live(versions.Reverse())));
    }
}
