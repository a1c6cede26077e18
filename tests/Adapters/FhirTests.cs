using System.Text;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

public sealed class FhirTests
{
    private readonly Scenario _scenario =
        Scenario.Given(now: "12:00", site: "'feed': {'places': [{'match': 'lobby', 'waiting': true}, {'match': 'ward'}]},");

    [Theory]
    [InlineData("2026-03-02")]
    [InlineData("2026-03-02T07:59:00Z")]
    public void An_end_before_the_start_still_ends_the_stay(string end)
    {
        Assert.Equal("| v", Send("in-progress", "08:00").Census);
        Assert.Equal("|", Send("finished", "09:00", end: $", 'end': '{end}'").Census);
    }

    [Fact]
    public void A_bed_within_a_mapped_ward_keeps_the_patient_and_their_wait()
    {
        const string Since = "'period': {'start': '2026-03-02T08:40:00Z'}";
        Send("arrived", "08:00", "'location': [{'location': {'reference': 'Location/lobby'}}],");

        Send("in-progress", "08:41", $$"""
            'location': [{'location': {'reference': 'Location/ward/_history/2'}, {{Since}} },
              {'location': {'reference': 'Location/bed-7'}, {{Since}} }],
            """);

        Assert.Equal(
            (At("08:00"), At("08:40")), Assert.Single(_scenario.Unit.InBed) is var stay ? (stay.ArrivedAt, stay.AdmittedAt) : default);
    }

    [Fact]
    public void An_older_version_changes_nothing_and_one_in_error_is_taken_back()
    {
        Send("triaged", "08:05", "'priority': {'coding': [{'code': '3'}]},");
        Send("in-progress", "08:20", "'priority': {'coding': [{'code': '2'}]},");

        Assert.Equal("2", Assert.Single(Send("triaged", "08:05", "'priority': {'coding': [{'code': '3'}]},").Unit.InBed).Class);
        Assert.Equal("|", Send("entered-in-error", "08:30").Census);
        Assert.Equal("|", Send("in-progress", "08:20").Census);
    }

    [Theory]
    [InlineData("Zzyzx is unwell", null)]
    [InlineData("2", "2")]
    public void A_priority_in_words_is_kept_only_if_it_names_a_class(string text, string? kept) =>
        Assert.Equal(kept, Send("arrived", "08:00", $"'priority': {{'text': '{text}'}},").Unit.Waiting[0].Class);

    private Scenario Send(string status, string updated, string more = "", string end = "") => _scenario.Receive(
        Encoding.UTF8.GetBytes(Quoted($$"""
            {'resourceType': 'Encounter', 'id': 'v', 'status': '{{status}}', 'meta': {'lastUpdated': '{{At(updated)}}'}, {{more}}
             'period': {'start': '2026-03-02T08:00:00Z'{{end}} } }
            """)));
}
