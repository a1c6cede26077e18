using System.Globalization;
using System.Text;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.State;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Tests.Harness;

/// <summary>Gives the same messages to a worker and to the reader of files, and says in few words what stays each made of them.</summary>
internal static class ToldFeed
{
    /// <summary>It declares a need and two cohorts for its site.</summary>
    public const string CardiacUnit = "{'id': 'cardiac', 'cohorts': ['F', 'M'], 'beds': [{'id': 'c1', 'has': ['telemetry']}]}";

    /// <summary>An ED and an ICU, under the names that both the HL7 and the FHIR scripts use.</summary>
    public static Site Site { get; } = SiteWith();

    /// <summary>The same, with a map of needs and cohorts.</summary>
    public static Site SiteWithNeeds { get; } = SiteWith(
        """
        'needs': [
          {'observation': 'ISO', 'codes': {'AIR': 'alone', 'CONTACT': 'alone', 'NONE': []}},
          {'field': 'ZBR-1', 'codes': {'TELE': 'telemetry', 'BOTH': ['telemetry', 'alone']}},
          {'field': 'ZBR-2.2', 'emptyMeansNone': true, 'codes': {'Y': 'alone'}},
          {'field': 'Encounter.specialArrangement', 'codes': {'TELE': 'telemetry', 'AIR': 'alone', 'wheel': []}}],
        'cohorts': [
          {'field': 'PID-8', 'codes': {'F': 'F', 'M': 'M', 'U': []}}, {'field': 'ZBR-3', 'codes': {'1': 'M', '2': 'F'}},
          {'field': 'Patient.gender', 'codes': {'female': 'F', 'male': 'M'}}],
        """,
        moreUnits: CardiacUnit);

    public static Site SiteWith(string feed = "", string zone = "UTC", string moreUnits = "") => SiteReader.Read(
        Make.Quoted($$"""
            {'site': 'test', 'timeZone': '{{zone}}',
             'feed': { {{feed}} 'leftOutcomes': ['07'], 'places': [
               {'match': 'ED^WAIT', 'unit': 'ed', 'waiting': true}, {'match': 'lobby', 'unit': 'ed', 'waiting': true},
               {'match': 'ED*', 'unit': 'ed'}, {'match': 'ICU*', 'unit': 'icu'},
               {'match': 'XRAY', 'visiting': true}, {'match': 'WARD*', 'outside': true}]},
             'units': [{'id': 'ed', 'beds': ['1-A', '2-A', '3-A', 'ed-1', 'ed-2'], {{Make.ThreeClasses}} }, {'id': 'icu', 'beds': 4},
               {{moreUnits}}]}
            """),
        "site.json");

    /// <summary>A worker that gets them all at the end of the day.</summary>
    public static Scenario Live(IEnumerable<string> messages, Site? site = null, string now = "23:00")
    {
        var scenario = new Scenario(site ?? Site, Make.At(now));
        foreach (var message in messages)
            scenario.Receive(Encoding.UTF8.GetBytes(message));

        return scenario;
    }

    public static History FromFile(IEnumerable<string> messages, Site? site = null)
    {
        using var folder = new Scratch();
        return HistoryFiles.Load([folder.Write("feed", string.Join('\n', messages))], new HistoryOptions { Site = site ?? Site });
    }

    public static string Stays(Scenario scenario, bool withPlans = false) =>
        Stays(scenario.Engine.Site!, Recovery.EventsSince(scenario.Journal, Instant.MinValue), withPlans);

    public static string Stays(History history, bool withPlans = false) => Stays(history.Site, history.Events, withPlans);

    /// <summary>Such as <c>a ed alone F; a icu -</c>: the needs and the cohort with which each stay ends.</summary>
    public static string Needs(Scenario scenario) => Needs(scenario.Engine.Site!, Recovery.EventsSince(scenario.Journal, Instant.MinValue));

    public static string Needs(History history) => Needs(history.Site, history.Events);

    private static string Needs(Site site, IEnumerable<UnitEvent> events)
    {
        var stays = Replayer.StaysOf(site, [.. events]).OrderBy(past => past.Patient.Stay.Visit, StringComparer.Ordinal);
        return string.Join("; ", stays.ThenBy(past => past.Patient.Stay.ArrivedAt).Select(DescribeNeeds));
    }

    private static string DescribeNeeds(PastStay past)
    {
        var stay = past.Patient.Stay;
        var words = (stay.Needs?.Needs ?? []).Append(stay.Needs?.Cohort).OfType<string>().DefaultIfEmpty("-");
        return $"{stay.Visit} {past.Unit.Id} {string.Join(' ', words)}";
    }

    /// <summary>
    /// Such as <c>a ed 3 08:00 08:30@1-A 10:00</c>: the visit, unit, class, arrival, first bed's time and last bed's name, and the
    /// departure, with <c>!</c> for leaving unseen. A dash is something that has not happened, and <c>h</c> a visit with no number.
    /// With plans, a boarder's last request follows, as in <c>&gt;icu@4-A 09:00</c> with the start of boarding;
    /// and then <c>~15:00</c> for an expected discharge.
    /// </summary>
    private static string Stays(Site site, IEnumerable<UnitEvent> events, bool withPlans)
    {
        var described = Replayer.StaysOf(site, [.. events]).Select(stay => Describe(stay) + (withPlans ? Plans(stay.Patient.Stay) : ""));
        var stays = described.OrderBy(text => text.Split(' ')[0], StringComparer.Ordinal);
        return string.Join("; ", stays.ThenBy(text => text.Split(' ')[3], StringComparer.Ordinal));
    }

    private static string Describe(PastStay past)
    {
        var stay = past.Patient.Stay;
        var isStandIn = stay.Visit.StartsWith("h-", StringComparison.Ordinal)
            || stay.Visit.StartsWith("unnumbered", StringComparison.Ordinal);
        var visit = isStandIn ? "h" : stay.Visit;
        var bed = $"{Clock(stay.AdmittedAt)}@{stay.Bed}".TrimEnd('@');
        var mark = past.LeftUnseen ? "!" : "";
        return $"{visit} {past.Unit.Id} {stay.Class ?? "-"} {Clock(stay.ArrivedAt)} {bed} {Clock(past.EndedAt)}{mark}";
    }

    private static string Plans(Stay stay)
    {
        var request = stay.Request is { } asked ? $" >{$"{asked.To}@{asked.Bed}".TrimEnd('@')} {Clock(asked.BoardingSince)}" : "";
        return stay.ExpectedDischargeAt is { } expectedAt ? $"{request} ~{Clock(expectedAt)}" : request;
    }

    private static string Clock(Instant? time) => time?.ToString("HH:mm", CultureInfo.InvariantCulture) ?? "-";
}
