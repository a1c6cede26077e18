using Hospital.Host.Terminal;
using Hospital.Training.Shadow;

namespace Hospital.Host.Report;

/// <summary>A shadow evaluation for the terminal. One that is not trusted shows no effects.</summary>
internal static class ShadowPrinter
{
    public static void Print(ShadowResult result)
    {
        if (result.Levers is { } levers)
            PrintTrusted(result, levers);
        else
            PrintFinding(result.Verdict.Headline, result.Verdict.Details);

        PrintTable($"What happened from {result.From:yyyy-MM-dd} to {result.To:yyyy-MM-dd}", ShadowTables.Observed(result));
        if (!result.Calibration.HasQueue || result.Practice.Choices == 0)
            return;

        Output.Line();
        Output.Line(ShadowTables.PracticeInWords(result.Practice));
        if (result.HasAgreements())
            Output.Table(ShadowTables.Agreement(result));
    }

    private static void PrintTrusted(ShadowResult result, Levers levers)
    {
        PrintFinding(levers.Headline, levers.Details);
        Output.Line();
        PrintFinding(result.Bottleneck.Why, [.. CapacityTables.BedTimeInWords(result.BedTime), .. CapacityTables.Unanswered(result)]);
        Output.Table(CapacityTables.Changes(result));

        Output.Line();
        PrintFinding(result.Verdict.Headline, result.Verdict.Details.Append(result.StaffingBasis).OfType<string>());
        if (result.NamedEffects().Any())
        {
            PrintTable($"Each policy against \"{result.Calibration.Practice}\"", ShadowTables.EffectByPolicy(result));
            PrintTable("By class", ShadowTables.EffectByClass(result, result.NamedEffects()));
        }

        if (result.Allowance is { } allowance)
            PrintAllowance(result, allowance);
    }

    private static void PrintAllowance(ShadowResult result, AllowanceEffect allowance)
    {
        Output.Line();
        PrintFinding(allowance.Headline, allowance.Details);
        if (allowance.SiteFileLines is not { } lines)
            return;

        PrintTable("With that allowance", ShadowTables.EffectByClass(result, result.AllowedEffects()));
        Output.Line();
        Output.Line($"To allow it, merge this by id into unit {result.Unit} of the site file (\"hospital fit\" writes one):");
        foreach (var line in lines)
            Output.Line($"  {line}");
    }

    private static void PrintFinding(string headline, IEnumerable<string> details)
    {
        Output.Line(headline);
        foreach (var detail in details)
            Output.Line($"- {detail}");
    }

    private static void PrintTable(string title, TextTable table)
    {
        Output.Line();
        Output.Line($"{title}:");
        Output.Table(table);
    }
}
