using System.Text.Json.Nodes;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Statistics;

namespace Hospital.Training.Fitting;

/// <summary>One estimate in a fitted site file.</summary>
/// <param name="Unit">Its unit's id.</param>
/// <param name="Of">The class or area, if it is not the unit's own.</param>
/// <param name="Key">Its key.</param>
/// <param name="Value">In a few words.</param>
/// <param name="Basis">The sample behind it.</param>
internal sealed record FittedValue(string Unit, string? Of, string Key, string Value, string Basis);

/// <summary>Fills in a site file from history.</summary>
/// <param name="site">What is stated.</param>
/// <param name="refit">Replaces stated arrivals, stays and patience too, in each class that has enough data of its own.</param>
internal sealed class SiteFit(Site site, bool refit = false)
{
    public const int FewestVisits = 100;
    public const int FewestDays = 7;

    private const int FewestStays = 30;
    private const int FewestLeavers = 10;

    public static readonly string[] Assumptions =
    [
        "Arrivals are independent and repeat each week, with no trend, season or holiday. Where a class has few, "
            + "it borrows the unit's pattern.",
        "A stay runs from the first bed to departure, boarding included. An open stay counts as lasting at least as long as it has.",
        "An admitted patient would have waited at least as long as they did. Leaving is often recorded late, which overstates patience.",
        "The beds are the same at every hour, and nurses are not estimated.",
        "A slowdown is an association: those who wait longer may differ in other ways. It is written only where it is beyond doubt.",
        "Costs and protected classes are choices, not estimates. Review them.",
    ];

    private readonly JsonObject _file = SiteEdits.Parse(site);
    private readonly CommentedJson _writer = new();
    private readonly List<FittedValue> _findings = [];

    public IReadOnlyList<FittedValue> Findings => _findings;

    public Site Site => SiteReader.Read(_file.ToJsonString(), "the fitted site");

    /// <summary>Why a history is too short to fit; null if it will do.</summary>
    public static string? Shortage(VisitLog log) =>
        log.Visits.Count(visit => visit.WasSeen && double.IsFinite(visit.Gone)) is var stays
            && (stays < FewestVisits || log.Hours < (FewestDays * 24) - 12)
            ? $"unit {log.Unit.Id} has {MessageText.Count(stays, "ended stay")} over {log.Hours / 24:0.#} days; "
                + $"fitting needs at least {FewestVisits}, over {FewestDays} days."
            : null;

    public string Text(IEnumerable<string> header) => _writer.Write(_file, header);

    /// <param name="log">A unit's history, with no <see cref="Shortage"/>.</param>
    /// <param name="beds">Replaces the unit's beds.</param>
    public SiteFit Add(VisitLog log, int? beds = null)
    {
        var unit = _file["units"]!.AsArray().Single(each => each!["id"]!.ToString().Trim() == log.Unit.Id)!.AsObject();
        Capacity(log, unit, beds);
        var arrivals = new ArrivalFit(log);
        var byClass = log.Visits.ToLookup(visit => visit.Class);
        unit["classes"] ??= new JsonArray(new JsonObject { ["id"] = log.Unit.Classes[0].Id, ["name"] = log.Unit.Classes[0].Name });
        foreach (var (c, patients) in log.Unit.Classes.Index())
        {
            var (place, own) = (new Place(log.Unit.Id, patients.Id, unit["classes"]![c]!.AsObject()), byClass[c].ToList());
            if (refit || patients.Arrivals is null)
            {
                var rates = arrivals.Rates(c);
                Set(place, "arrivalsPerHour", SignificantFigures.List(rates), $"{rates.Average():G3} on average",
                    $"{MessageText.Count(own.Count, "arrival")}. A row for each day from Monday.");
            }

            if (patients.Stay is null || (refit && Stays(log, own).Ended >= FewestStays))
                Stay(log, place, own, patients.Slowdown);
            if (patients.Patience is null || (refit && own.Count(visit => visit.Left) >= FewestLeavers))
                Patience(log, place, own, patients.Protected);
        }

        return this;
    }

    private static CensoredSample Stays(VisitLog log, IEnumerable<Visit> visits, Slowdown.ByWait? slowdown = null) => new(
        visits.Where(visit => visit is { WasSeen: true, EndGuessed: false }).Select(visit => (
            Math.Max(
                0,
                Math.Min(visit.Gone, log.KnownUntil) - visit.Seen
                    - (slowdown?.HoursPerHourWaited * Math.Min(visit.Wait, slowdown?.UpToHours ?? 0) ?? 0)),
            double.IsFinite(visit.Gone))));

    private static CensoredSample Waits(VisitLog log, IEnumerable<Visit> visits) =>
        new(visits.Select(visit => (Math.Min(visit.Wait, log.KnownUntil - visit.Came), visit.Left)));

    private static string Describe(JsonObject distribution) => $"{distribution["distribution"]}, mean {distribution["meanHours"]} h";

    private void Capacity(VisitLog log, JsonObject unit, int? beds)
    {
        var seen = log.Visits.Where(visit => visit.WasSeen).ToList();
        var placed = log.Unit.Areas.Length > 1 && seen.Count(visit => visit.Area != Area.None) >= 0.9 * seen.Count;
        foreach (var (index, area) in log.Unit.Areas.Index().Where(_ => placed && !refit))
        {
            var place = new Place(log.Unit.Id, area.Id, unit["areas"]![index]!.AsObject());
            if (area.Beds.Count is null && BedFit.Of(seen.Where(visit => visit.Area == index), log.HasAdmissionTimes) is var (count, basis))
                Set(place, "beds", count, $"{count}", basis);
            if (place.Json["classes"] is null)
            {
                string[] ids = [.. log.Unit.Classes.Where((_, c) => Takes(seen, index, c, log.Unit.Areas.Length)).Select(c => c.Id)];
                Set(place, "classes", new JsonArray([.. ids.Select(id => (JsonNode)id)]), string.Join(", ", ids),
                    "Those of which at least 5% went here.");
            }
        }

        if (beds is not null
            || (unit["beds"] is null && !placed && log.Unit.Areas.Any(area => area.Beds.Count is null)
                && (!refit || log.Unit.Nurses.IsEmpty)))
        {
            var (count, basis) = beds is { } given ? (given, "As given.") : BedFit.Of(seen, log.HasAdmissionTimes);
            Set(new Place(log.Unit.Id, null, unit), "beds", count, $"{count}", basis);
        }
    }

    // With very many areas the share falls, so that every class keeps one.
    private static bool Takes(List<Visit> seen, int area, int patientClass, int areas) =>
        seen.Count(visit => visit.Class == patientClass && visit.Area == area)
        >= Math.Min(0.05, 1.0 / areas) * seen.Count(visit => visit.Class == patientClass && visit.Area != Area.None);

    private void Stay(VisitLog log, Place place, List<Visit> own, Slowdown? stated)
    {
        var found = stated is null ? SlowdownFit.Of(own) : null;
        var slowdown = found is { Matters: true }
            ? new Slowdown.ByWait(SignificantFigures.Round(found.Slope.Mean), found.UpToHours)
            : stated as Slowdown.ByWait;
        var stays = Stays(log, own, slowdown);
        var stay = DurationFit.Stay(stays.Ended >= FewestStays ? stays : Stays(log, log.Visits));
        Set(place, "stay", stay, Describe(stay), stays.Ended >= FewestStays
            ? $"{MessageText.Count(stays.Ended, "ended stay")}, and {stays.Count - stays.Ended} still open."
            : $"Only {MessageText.Count(stays.Ended, "ended stay")}, so all classes are pooled.");
        if (found is not null)
        {
            var json = found.Matters
                ? new JsonObject { ["hoursPerHourWaited"] = slowdown!.HoursPerHourWaited, ["upToHours"] = slowdown.UpToHours }
                : null;
            Set(place, "slowdown", json, found.Matters ? $"{slowdown!.HoursPerHourWaited} h for each waited" : "none",
                $"{found.Slope.Text()} h of stay for each hour waited, over {MessageText.Count(found.Stays, "stay")}. An association, "
                    + "not a cause.");
        }
    }

    private void Patience(VisitLog log, Place place, List<Visit> own, bool isProtected)
    {
        var waits = Waits(log, own);
        var pooled = waits.Ended < FewestLeavers && !isProtected && (waits.Ended > 0 || own.Count < FewestStays);
        var used = pooled ? Waits(log, log.Visits) : waits;
        var patience = used.Ended >= FewestLeavers ? DurationFit.Patience(used) : null;
        Set(place, "patience", patience, patience is null ? "nobody leaves" : Describe(patience),
            $"{waits.Ended:N0} of {waits.Count:N0} left unseen{(pooled && patience is not null ? ", so all classes are pooled" : "")}.");
    }

    private void Set(Place place, string key, JsonNode? value, string summary, string basis)
    {
        if (value is not null)
            place.Json[key] = value;
        _writer.Comment(place.Json, key, value is null ? $"No {key}: {basis}" : basis);
        _findings.Add(new FittedValue(place.Unit, place.Of, key, summary, basis));
    }

    private sealed record Place(string Unit, string? Of, JsonObject Json);
}
