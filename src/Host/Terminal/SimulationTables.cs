using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Terminal;

/// <summary>A simulation's report, as a terminal shows it.</summary>
internal static class SimulationTables
{
    private const double AsPercent = 100;

    public static void Print(SimulationReport report, string unit)
    {
        if (report.Units is { } units)
        {
            Output.Table(ByUnit(units));
            Output.Line($"Unit {unit}:");
        }

        Output.Table(Totals(report));
        Output.Table(ByClass(report));
    }

    private static TextTable ByUnit(OrderedDictionary<string, UnitReport> units)
    {
        TextColumn[] columns =
        [
            Words("Unit"),
            Numbers("Waiting"),
            Numbers("In beds"),
            Numbers("Boarding"),
            Numbers("Beds in use, %"),
            Numbers("Mean wait, min"),
            Numbers("Left, %"),
        ];
        var showsBlockedBeds = units.Values.Any(figures => figures.BlockedBeds is not null);
        var table = new TextTable(showsBlockedBeds ? [.. columns, Numbers("Blocked beds")] : columns);

        foreach (var (id, figures) in units)
        {
            string[] cells =
            [
                id,
                figures.Waiting.Text(),
                figures.InBed.Text(),
                figures.Boarding.Text(),
                figures.Occupancy?.Text(AsPercent) ?? "",
                figures.WaitMinutes.Text(),
                figures.LeftShare.Text(AsPercent),
            ];
            table.AddRow(showsBlockedBeds ? [.. cells, figures.BlockedBeds?.Text() ?? ""] : cells);
        }

        return table;
    }

    private static TextTable Totals(SimulationReport report)
    {
        var table = TextTable.ForFigures();
        table.AddRow("Patients", $"{report.Patients:N0}");
        table.AddRow("Cost an hour", report.Cost.Text());
        if (report.Occupancy is { } occupancy)
            table.AddRow("Beds in use, %", occupancy.Text(AsPercent));
        if (report.BlockedBeds is { } blocked)
            table.AddRow("Free beds that are blocked", blocked.Text());
        if (report.MovesPerShift is { } moves)
            table.AddRow("Nurses moved a shift", moves.Text());

        return table;
    }

    /// <summary>A figure that applies to no class has no column.</summary>
    private static TextTable ByClass(SimulationReport report)
    {
        ClassColumn[] all =
        [
            new("Waiting", figures => figures.Waiting),
            new("In beds", figures => figures.InBed),
            new("Boarding", figures => figures.Boarding),
            new("Mean wait, min", figures => figures.WaitMinutes),
            new("90% wait, min", figures => figures.Wait90Minutes),
            new("In target, %", figures => figures.WithinTargetShare, AsPercent, AlwaysShown: true),
            new("Left, %", figures => figures.LeftShare, AsPercent),
            new("Overflow, %", figures => figures.OverflowShare, AsPercent),
        ];
        var columns = Array.FindAll(all, column => column.AlwaysShown || report.Classes.Values.Any(column.AppliesTo));

        var table = new TextTable([Words("Class"), .. columns.Select(column => Numbers(column.Header))]);
        foreach (var (id, figures) in report.Classes)
            table.AddRow([id, .. columns.Select(column => column.Figure(figures)?.Text(column.Scale) ?? "")]);

        return table;
    }

    private sealed record ClassColumn(string Header, Func<ClassReport, Estimate?> Figure, double Scale = 1, bool AlwaysShown = false)
    {
        public bool AppliesTo(ClassReport figures) => Figure(figures) is not null;
    }
}
