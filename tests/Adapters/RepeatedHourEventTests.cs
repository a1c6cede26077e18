using System.Text;
using Hospital.Adapters.Files;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

/// <summary>Event JSON on 25 October 2026, when Berlin's clocks show 02:00 to 03:00 twice: from 00:00 UTC, and from 01:00 UTC.</summary>
public sealed class RepeatedHourEventTests
{
    private static readonly Site Berlin = SiteOf(ThreeClasses, "'timeZone': 'Europe/Berlin',");

    [Theory]
    [InlineData("02:15", "00:20", "00:15")]
    [InlineData("02:15", "01:20", "01:15")]
    [InlineData("02:55", "01:05", "00:55")]
    [InlineData("02:50", "01:25", "00:50")]
    [InlineData("02:15+02:00", "01:20", "00:15")]
    public void Live_a_local_time_is_the_nearest_pass_that_has_been(string local, string nowUtc, string utc)
    {
        var scenario = new Scenario(Berlin, At(Utc(nowUtc))).Receive(Encoding.UTF8.GetBytes(Json($"arrival {local}")));

        Assert.Equal(At(Utc(utc)), Assert.Single(scenario.Unit.Waiting).ArrivedAt);
    }

    [Fact]
    public void So_is_each_time_in_a_census()
    {
        const string Waiting = "[{'visit': 'a', 'since': '2026-10-25T02:45'}, {'visit': 'b', 'since': '2026-10-25T02:05'}]";
        var census = Quoted($"{{'id': 'c', 'type': 'census', 'at': '2026-10-25T02:10', 'waiting': {Waiting}, 'inBed': []}}");

        var scenario = new Scenario(Berlin, At(Utc("01:10"))).Receive(Encoding.UTF8.GetBytes(census));

        Assert.Equal([At(Utc("00:45")), At(Utc("01:05"))], scenario.Unit.Waiting.Select(patient => patient.ArrivedAt));
    }

    [Theory]
    [InlineData("arrival 02:40; left 02:15", "Arrival 00:40, LeftUnseen 01:15")]
    [InlineData("left 02:15; arrival 02:40", "Arrival 00:40, LeftUnseen 01:15")]
    [InlineData("arrival 02:10; left 02:40", "Arrival 00:10, LeftUnseen 00:40")]
    [InlineData("arrival 02:40; admission 02:10; discharge 02:50", "Arrival 00:40, Admission 01:10, Discharge 01:50")]
    [InlineData("arrival 01:00; admission 02:40; discharge 02:10", "Arrival 23:00, Admission 00:40, Discharge 01:10")]
    [InlineData("arrival 01:00; left 02:10; arrival 02:40", "Arrival 23:00, LeftUnseen 00:10, Arrival 00:40")]
    [InlineData("arrival 02:10+01:00; left 02:40", "Arrival 01:10, LeftUnseen 01:40")]
    public void In_a_file_it_is_the_pass_that_keeps_the_visit_in_order(string script, string eventsInUtc)
    {
        using var folder = new Scratch();
        var file = folder.Write("events.jsonl", string.Join('\n', script.Split("; ").Select(Json)));

        var events = HistoryFiles.Load([file], new HistoryOptions { Site = Berlin }).Events;

        Assert.Equal(eventsInUtc, string.Join(", ", events.Select(each => $"{each.GetType().Name} {each.At:HH:mm}")));
    }

    private static string Utc(string time) => $"2026-10-25T{time}:00Z";

    private static string Json(string typeAndTime)
    {
        var words = typeAndTime.Split(' ');
        return Quoted($"{{'id': '{typeAndTime}', 'type': '{words[0]}', 'at': '2026-10-25T{words[1]}', 'visit': 'a'}}");
    }
}
