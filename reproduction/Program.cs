using System.Diagnostics;
using Hospital.Reproduction;
using Hospital.Reproduction.Departments;
using Hospital.Reproduction.Forecasts;
using Hospital.Reproduction.Holds;
using Hospital.Reproduction.Surges;
using Hospital.Reproduction.Waits;

var studies = new OrderedDictionary<string, Action<Page>>
{
    ["abandonment"] = AbandonmentPaper.Write,
    ["slowdown"] = SlowdownPaper.TwoClasses,
    ["five-classes"] = SlowdownPaper.FiveClasses,
    ["rehabilitation"] = SlowdownPaper.Rehabilitation,
    ["wait-limit"] = WaitLimitPaper.Write,
    ["nurse-need"] = NurseNeedPaper.Write,
    ["shifts"] = ShiftsPaper.Write,
    ["departments"] = DepartmentStudy.Write,
    ["shadow-holds"] = PlacementStudy.Write,
    ["forecasts"] = ForecastStudy.Write,
    ["holds"] = HoldsStudy.Write,
    ["waits"] = page => WaitStudy.Write(page, folder: "config"),
    ["templates"] = page => TemplateSavings.Write(page, folder: "config"),
    ["surges"] = page => SurgeStudy.Write(page, template: "config/ed.json"),
};

var otherPages = new Dictionary<string, string>
{
    ["departments"] = "shadow.md",
    ["shadow-holds"] = "shadow.md",
    ["forecasts"] = "forecasts.md",
    ["holds"] = "holds.md",
    ["waits"] = "waits.md",
    ["templates"] = "choosing.md",
    ["surges"] = "policies.md",
};

if (args is not [var folder, .. var names] || !Directory.Exists(folder) || names.Except(studies.Keys).Any())
{
    Console.Error.WriteLine(
        $"Give the docs folder, and then any of: {string.Join(", ", studies.Keys)}. With no name, every table is made again.");
    return 2;
}

foreach (var name in names.Length > 0 ? names : [.. studies.Keys])
{
    var clock = Stopwatch.StartNew();
    var page = otherPages.GetValueOrDefault(name, "reproduction.md");
    studies[name](new Page(Path.Combine(folder, page)));
    Console.Error.WriteLine($"{name}: {clock.Elapsed.TotalSeconds:0} s");
}

return 0;
