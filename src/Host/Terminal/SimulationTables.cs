using Hospital.Training.Simulation;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Terminal;

/// <summary>A simulation's report, as a terminal shows it.</summary>
internal static class SimulationTables
{
    private const double AsPercent = 100;

    public static void Print(SimulationReport report)
    {
        Output.Table(Totals(report));
        Output.Table(ByClass(report));
    }

    private static TextTable Totals(SimulationReport report)
    {
        var table = TextTable.ForFigures();
        table.AddRow("Patients", $"{report.Patients:N0}");
        table.AddRow("Cost an hour", report.Cost.Text());
        if (report.Occupancy is { } occupancy)
            table.AddRow("Beds in use, %", occupancy.Text(AsPercent));
        if (report.MovesPerShift is { } moves)
            table.AddRow("Nurses moved a shift", moves.Text());

        return table;
    }

    private static TextTable ByClass(SimulationReport report)
    {
        var table = new TextTable(
            Words("Class"),
            Numbers("Waiting"),
            Numbers("In beds"),
            Numbers("Mean wait, min"),
            Numbers("90% wait, min"),
            Numbers("In target, %"),
            Numbers("Left, %"),
            Numbers("Overflow, %"));

        foreach (var (id, figures) in report.Classes)
        {
            table.AddRow(
                id,
                figures.Waiting.Text(),
                figures.InBed.Text(),
                figures.WaitMinutes.Text(),
                figures.Wait90Minutes.Text(),
                figures.WithinTargetShare?.Text(AsPercent) ?? "",
                figures.LeftShare.Text(AsPercent),
                figures.OverflowShare?.Text(AsPercent) ?? "");
        }

        var anyMayOverflow = report.Classes.Values.Any(figures => figures.OverflowShare is not null);
        return anyMayOverflow ? table : table.FirstColumns(table.Columns.Count - 1);
    }
}
