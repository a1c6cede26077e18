using Hospital.Benchmarks;
using Hospital.Benchmarks.Peers;
using Hospital.Benchmarks.Screens;
using Hospital.Benchmarks.Wards;
using Hospital.Host.Terminal;
using static Hospital.Host.Terminal.TextColumn;

if (args is [StoreAndForward.Name, var broker])
    await StoreAndForward.RunAsync(broker);
if (args is [BareConsumer.Name, var uri])
    await BareConsumer.RunAsync(uri);

var suites = new OrderedDictionary<string, Func<IEnumerable<Figure>>>
{
    ["decision"] = DecisionSpeed.Measure,
    ["beds"] = BedChoiceSpeed.Measure,
    ["wards"] = BedChoiceStudy.Measure,
    ["replay"] = ReplaySpeed.Measure,
    ["history"] = HistoryFootprint.Measure,
    ["simulator"] = SimulatorSpeed.Measure,
    ["plan"] = PlanSpeed.Measure,
    ["holds"] = HoldSpeed.Measure,
    ["shadow"] = ShadowSpeed.Measure,
    ["round"] = RoundSpeed.Measure,
    ["forecast"] = ForecastSpeed.Measure,
    ["feeds"] = FeedSpeed.Measure,
    ["bus"] = () => BusSpeed.MeasureAsync().ToBlockingEnumerable(),
    ["screens"] = () => ScreensSpeed.MeasureAsync().ToBlockingEnumerable(),
    ["memory"] = () => Footprint.MeasureAsync().ToBlockingEnumerable(),
};

if (args.Except(suites.Keys).Any())
{
    Console.Error.WriteLine($"Name any of: {string.Join(", ", suites.Keys)}. With no name, all of them run.");
    return 2;
}

var figures = new List<Figure>();
foreach (var name in args.Length > 0 ? args : [.. suites.Keys])
{
    Console.Error.WriteLine($"Measuring {name}…");
    figures.AddRange(suites[name]());
}

var table = new TextTable(Words("What"), Numbers("Measured"), Words("Against"), Numbers("Ratio"), Words("Target"));
foreach (var figure in figures)
    table.AddRow(figure.Cells);

Output.Table(table);
return figures.All(figure => figure.Holds) ? 0 : 1;
