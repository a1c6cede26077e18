using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hospital.DecisionEngine.Worker;
using Hospital.Tests.Harness;
using Microsoft.AspNetCore.Builder;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

[Trait(CondaProgram.Needs, CondaProgram.Conda)]
public sealed partial class AlertTests
{
    private static readonly string[] PagingKinds = ["journal-loss", "split-feed", "broker-blocked", "decisions-refused"];

    private static readonly string[] Kinds =
        [.. Enum.GetNames<TroubleKind>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];

    private static readonly string[] AlertsOfTheSickSite =
    [
        "HospitalSiteHasNoWorker page sick", "HospitalFeedSilent page sick", "HospitalDecisionsNotPublished page sick",
        "HospitalDeadLetters page sick", "HospitalPolicyFallback ticket sick", "HospitalEventsRejected ticket sick",
        "HospitalMessagesInDoubt ticket sick", "HospitalDecisionsSlow ticket sick", "HospitalAdviceOftenOverridden ticket sick",
        "HospitalTrainingFailed ticket sick",
        .. PagingKinds.Select(kind => $"HospitalSiteInDanger page sick {kind}"),
        .. Kinds.Except([.. PagingKinds, "dead-letters"]).Select(kind => $"HospitalSiteInTrouble ticket sick {kind}"),
    ];

    [Fact]
    public async Task Each_rule_fires_for_the_site_that_is_sick_and_one_dead_site_among_two_is_caught()
    {
        var rules = Repository.Read("config/alerts.yml");
        using var folder = new Scratch();
        folder.Write("access.json", Quoted($"{{'keys': [{Hosted.Key("metrics")}]}}"));
        using var north = Serve(folder, "north");
        using var south = Serve(folder, "south");
        var clock = Stopwatch.StartNew();
        var lateMetrics = "";
        await using var exporter = await LocalServer.StartAsync(
            app => app.MapGet("/metrics", () => Metrics("well", 0, clock) + Metrics("sick", 1, clock) + lateMetrics));
        using var prometheus = new Prometheus(
            Hurried(rules), Hosted.KeyOf("metrics"), north.Http.BaseAddress!, south.Http.BaseAddress!, new Uri(exporter.Urls.First()));
        await south.UntilAsync("/activez", HttpStatusCode.OK);
        await prometheus.UntilFiringAsync(AlertsOfTheSickSite);

        south.Process.Signal("KILL");
        string[] afterTheKill = [.. AlertsOfTheSickSite, "HospitalSiteHasNoWorker page south", "HospitalProcessDown ticket"];
        await prometheus.UntilFiringAsync(afterTheKill);

        // A counter is first served when it is already 1, so it has no increase.
        lateMetrics = "hospital_unmapped_total{site=\"new\",what=\"doubt\"} 1\n";
        await prometheus.UntilFiringAsync([.. afterTheKill, "HospitalMessagesInDoubt ticket new"]);

        var tried = afterTheKill.Select(alert => alert.Split(' ')[0]).Distinct();
        Assert.Equal(AlertName().Matches(rules).Select(match => match.Groups[1].Value).Order(), tried.Order());
    }

    private static Served Serve(Scratch folder, string siteId)
    {
        var site = folder.Write($"{siteId}.json", SiteText(ThreeClasses).Replace("test", siteId));
        return new Served(folder, variables: null, "--site", site, "--access", "access.json");
    }

    /// <summary>Minutes become one second, hours four, and days a minute each.</summary>
    private static string Hurried(string rules) => Duration().Replace(rules, match => match.Groups[2].Value switch
    {
        "m" => "1s",
        "h" => "4s",
        _ => $"{match.Groups[1].Value}m",
    });

    /// <summary>A site with a standby, whose bad signs are all 0 or all there.</summary>
    private static string Metrics(string siteId, int bad, Stopwatch clock)
    {
        var count = clock.ElapsedMilliseconds;
        string[] lines =
        [
            $"hospital_active{{SITE,worker='first'}} {1 - bad}",
            "hospital_active{SITE,worker='standby'} 0",
            $"hospital_feed_age_seconds{{SITE,unit='ed'}} {4000 * bad}",
            "hospital_feed_age_seconds{SITE,unit='rehab'} 9000",
            $"hospital_outbox_depth{{SITE,outlet='rabbitmq'}} {bad}",
            $"hospital_dead_letters{{SITE}} {bad}",
            $"hospital_fallbacks{{SITE,unit='ed'}} {bad}",
            $"hospital_rejections_total{{SITE}} {count * bad}",
            $"hospital_unmapped_total{{SITE,what='doubt'}} {1 + (count * bad)}",
            $"hospital_unmapped_total{{SITE,what='place'}} {count}",
            $"hospital_decision_duration_seconds_bucket{{SITE,le='0.1'}} {count * (1 - bad)}",
            $"hospital_decision_duration_seconds_bucket{{SITE,le='1'}} {count}",
            $"hospital_decision_duration_seconds_bucket{{SITE,le='+Inf'}} {count}",
            $"hospital_responses_total{{SITE,unit='ed',response='accepted'}} {count}",
            $"hospital_responses_total{{SITE,unit='ed',response='overridden'}} {count * bad}",
            $"hospital_training_total{{SITE,unit='ed',action='failed'}} {1 + (count * bad)}",
            .. Kinds.Select(kind => $"hospital_trouble{{SITE,kind='{kind}'}} {bad}"),
        ];
        return Quoted(string.Concat(lines.Select(line => line.Replace("SITE", $"site='{siteId}'") + "\n")));
    }

    [GeneratedRegex(@"\b(\d+)([mhd])\b")]
    private static partial Regex Duration();

    [GeneratedRegex(@"alert: (\w+)")]
    private static partial Regex AlertName();
}
