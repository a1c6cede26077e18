using System.Text.Json.Nodes;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Visits;

namespace Hospital.Training.Fitting;

/// <summary>Fills in a site file from history, a unit at a time.</summary>
/// <param name="site">What is stated.</param>
/// <param name="refit">Replaces stated arrivals, triage, stays and patience too, in each class that has enough data of its own.</param>
internal sealed class SiteFit(Site site, bool refit = false)
{
    public const int MinVisits = 100;
    public const int MinDays = 7;

    // A history is measured from its first arrival to its last, so a whole week of it is a little shorter than a week.
    private const int MinHours = (MinDays * 24) - 12;

    public static readonly string[] Assumptions =
    [
        "Arrivals are independent and repeat each week, with no trend, season or holiday. Where a class has few, "
            + "it borrows the unit's pattern.",
        "A stay runs from the first bed to departure, boarding included unless \"next\" models it. "
            + "An open stay counts as lasting at least as long as it has.",
        "An admitted patient would have waited at least as long as they did. Leaving is often recorded late, which overstates patience.",
        "The staffed beds repeat each week, with no sick calls, and every turnover takes as long. Nurses and doctors are not estimated.",
        "A slowdown is an association: those who wait longer may differ in other ways. It is written only where it is beyond doubt.",
        "Costs and protected classes are choices, not estimates. Review them.",
    ];

    private readonly JsonObject _file = SiteEdits.Parse(site);
    private readonly CommentedJson _writer = new();
    private readonly List<FittedValue> _estimates = [];

    /// <summary>Given for a fit of the whole site, which estimates <c>next</c> and discharge hours too.</summary>
    public NextFit? Next { get; init; }

    public IReadOnlyList<FittedValue> Estimates => _estimates;

    /// <summary>The site with the estimates so far.</summary>
    public Site Site => site.Reread(_file, "the fitted site");

    /// <summary>Why a history is too short to fit; null if it will do.</summary>
    public static string? WhyTooShort(VisitLog log)
    {
        var endedStays = log.Visits.Count(visit => visit.WasAdmitted && visit.HasEnded);
        if (endedStays >= MinVisits && log.LastArrivalHour >= MinHours)
            return null;

        return $"unit {log.Unit.Id} has {MessageText.Count(endedStays, "ended stay")} over {log.LastArrivalHour / 24:0.#} days; "
            + $"fitting needs at least {MinVisits}, over {MinDays} days.";
    }

    /// <summary>The site file, under some lines of comment.</summary>
    public string ToSiteFile(IEnumerable<string> header) => _writer.Write(_file, header);

    /// <param name="log">A unit's history, with no <see cref="WhyTooShort"/>.</param>
    /// <param name="beds">Replaces the unit's beds.</param>
    public SiteFit Add(VisitLog log, int? beds = null) => Add(new QueueAnalysis(log), beds);

    /// <summary>For a history whose queue is analysed already.</summary>
    public SiteFit Add(QueueAnalysis queue, int? beds = null)
    {
        var log = queue.History;
        var unit = SectionOf(log.Unit);
        new CapacityFit(queue, refit).WriteTo(unit, beds);

        var arrivals = new ArrivalFit(log);
        var patienceShape = PatienceShape.Of(queue.Log);
        foreach (var (c, section) in ClassSections(unit, log.Unit).Index())
        {
            new ClassFit(queue.Log, c, refit) { FindsDischargeHours = Next is not null }.WriteTo(section, arrivals, patienceShape);
            Next?.WriteTo(section, log, c);
        }

        return this;
    }

    /// <summary>Estimates each class's patience, and nothing else.</summary>
    public SiteFit AddPatience(QueueAnalysis queue)
    {
        var unit = queue.History.Unit;
        var shape = PatienceShape.Of(queue.Log);
        foreach (var (c, section) in ClassSections(SectionOf(unit), unit).Index())
            new ClassFit(queue.Log, c, refit).WritePatienceTo(section, shape);

        return this;
    }

    private static IEnumerable<SiteSection> ClassSections(SiteSection section, Unit unit)
    {
        // A unit that lists no classes has one, which needs a place for its estimates.
        var firstClass = unit.Classes[0];
        section.Json["classes"] ??= new JsonArray(new JsonObject { ["id"] = firstClass.Id, ["name"] = firstClass.Name });
        return unit.Classes.Select((patients, c) => section.Child("classes", c, patients.Id));
    }

    private SiteSection SectionOf(Unit unit)
    {
        var units = _file["units"]!.AsArray();
        var json = units.Single(node => node!["id"]!.ToString().Trim() == unit.Id)!.AsObject();
        return new SiteSection(unit.Id, Id: null, json, _writer, _estimates);
    }
}
