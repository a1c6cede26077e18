using System.Globalization;
using System.Text;
using Hospital.Training.Shadow;
using Hospital.Training.Statistics;

namespace Hospital.Host.Report;

/// <summary>A shadow evaluation for a spreadsheet, one figure to a row.</summary>
internal sealed class ShadowCsv
{
    /// <summary>Without it, Excel does not read the file as UTF-8.</summary>
    private const string ByteOrderMark = "\uFEFF";
    private const string LineEnd = "\r\n";

    private readonly StringBuilder _text = new($"{ByteOrderMark}part,policy,class,figure,value,halfWidth{LineEnd}");

    private ShadowCsv()
    {
    }

    public static string Of(ShadowResult result)
    {
        var csv = new ShadowCsv();
        csv.AddRow(new Subject("calibration"), "trusted", result.Calibration.Trusted ? 1 : 0);
        foreach (var (id, observed) in result.Observed.Classes)
            csv.AddObserved(new Subject("observed", ClassId: id), observed, result.HasWaits());

        foreach (var (name, effect) in result.Policies)
            csv.AddRow(new Subject("agreement", name), "agreement", effect.Agreement);

        foreach (var (id, simulated) in result.Calibration.Classes)
            csv.AddClassEffect(new Subject("calibration", result.Calibration.Practice, id), simulated);

        foreach (var (name, effect) in result.NamedEffects())
            csv.AddPolicyEffect(new Subject("simulated", name), effect);

        foreach (var name in result.Unjudged.Keys)
            csv.AddRow(new Subject("unjudged", name), "judged", 0);

        foreach (var (name, effect) in result.AllowedEffects())
            csv.AddAllowance(new Subject("allowance", name), result.Allowance!, effect);

        foreach (var (key, change) in result.Changes.Where(change => change.Value.Supported))
            csv.AddChange(new Subject("change", key), change);

        csv.AddCauses(result);
        return csv._text.ToString();
    }

    // The apostrophe keeps a spreadsheet from running a class's id as a formula.
    private static string Quoted(string text)
    {
        var apostrophe = text is ['=' or '+' or '-' or '@', ..] ? "'" : "";
        var escaped = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{apostrophe}{escaped}\"";
    }

    private static string Number(double? value) => value?.ToString("0.######", CultureInfo.InvariantCulture) ?? "";

    private void AddObserved(Subject subject, ObservedClass observed, bool hasWaits)
    {
        AddRow(subject, "visits", observed.Visits);
        AddRow(subject, "visitMinutes", observed.VisitMinutes);
        AddRow(subject, "waitMinutes", hasWaits ? observed.WaitMinutes : null);
        AddRow(subject, "wait90Minutes", hasWaits ? observed.Wait90Minutes : null);
        if (observed.WithinTargetShare is { } withinTarget)
            AddRow(subject, "withinTargetShare", hasWaits ? withinTarget : null);

        AddRow(subject, "leftShare", observed.LeftShare);
    }

    private void AddPolicyEffect(Subject subject, PolicyEffect effect)
    {
        AddEstimate(subject, "cost", effect.Cost);
        AddEstimate(subject, "costChange", effect.CostChange);
        AddEstimate(subject, "overflowShare", effect.OverflowShare);
        foreach (var (id, ofClass) in effect.Classes)
            AddClassEffect(subject with { ClassId = id }, ofClass);
    }

    private void AddAllowance(Subject subject, AllowanceEffect allowance, PolicyEffect effect)
    {
        AddRow(subject, "worthwhile", allowance.Worthwhile ? 1 : 0);
        AddEstimate(subject, "ownCostChange", allowance.OwnCostChange);
        AddPolicyEffect(subject, effect);
    }

    private void AddChange(Subject subject, ChangeEffect change)
    {
        AddEstimate(subject, "waitMinutes", change.WaitMinutes!.Value);
        AddEstimate(subject, "waitChangeMinutes", change.WaitChangeMinutes!.Value);
        AddEstimate(subject, "leftShare", change.LeftShare!.Value);
        AddEstimate(subject, "leftShareChange", change.LeftShareChange!.Value);
    }

    private void AddCauses(ShadowResult result)
    {
        var subject = new Subject("causes");
        AddRow(subject, "triageMinutes", result.Waits.Mean.TriageMinutes);
        AddRow(subject, "bedMinutes", result.Waits.Mean.BedMinutes);
        AddRow(subject, "otherMinutes", result.Waits.Mean.OtherMinutes);
        AddRow(subject, "unknownMinutes", result.Waits.Mean.UnknownMinutes);
        AddRow(subject, "boardingShare", result.BedTime.BoardingShare);
        AddRow(subject, "turnoverShare", result.BedTime.TurnoverShare);
    }

    private void AddClassEffect(Subject subject, ClassEffect effect)
    {
        AddEstimate(subject, "waitMinutes", effect.WaitMinutes);
        AddEstimate(subject, "waitChangeMinutes", effect.WaitChangeMinutes);
        AddEstimate(subject, "leftShare", effect.LeftShare);
        AddEstimate(subject, "leftShareChange", effect.LeftShareChange);
        AddEstimate(subject, "withinTargetShare", effect.WithinTargetShare);
        AddEstimate(subject, "overflowShare", effect.OverflowShare);
        AddEstimate(subject, "overflowShareChange", effect.OverflowShareChange);
    }

    private void AddEstimate(Subject subject, string figure, Estimate? estimate)
    {
        if (estimate is { } known)
            AddRow(subject, figure, known.Mean, known.HalfWidth);
    }

    private void AddRow(Subject subject, string figure, double? value, double? halfWidth = null)
    {
        string[] cells = [subject.Part, Quoted(subject.Policy), Quoted(subject.ClassId), figure, Number(value), Number(halfWidth)];
        _text.AppendJoin(',', cells).Append(LineEnd);
    }

    /// <summary>The first three columns, which say what a figure is about.</summary>
    private sealed record Subject(string Part, string Policy = "", string ClassId = "");
}
