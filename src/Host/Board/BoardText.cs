using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting;

namespace Hospital.Host.Board;

/// <summary>The words that several of the board's pages share.</summary>
internal static class BoardText
{
    public const string NoValue = "–";

    public static string ClassName(Unit unit, string? classLabel)
    {
        if (unit.FindClass(classLabel) is { } patientClass)
            return unit.Classes[patientClass].Name;
        if (unit.TakesAnyClass)
            return classLabel ?? "";

        return "Needs triage";
    }

    /// <summary>An area that the site file lacks is shown in the feed's words.</summary>
    public static string AreaName(Unit unit, string areaId)
    {
        var area = unit.FindArea(areaId);
        return area == Area.None ? areaId : unit.Areas[area].Name;
    }

    /// <summary>"Main, bed 4". In a unit of one area, a bed's name is enough.</summary>
    public static string Place(Unit unit, string? areaId, string? bed)
    {
        if (areaId is null)
            return "in the queue";
        if (bed is null)
            return AreaName(unit, areaId);

        return unit.Areas.Length == 1 ? $"bed {bed}" : $"{AreaName(unit, areaId)}, bed {bed}";
    }

    public static string Place(Unit unit, PatientStatus patient) => Place(unit, patient.Area, patient.Bed);

    /// <summary>From the 10th to the 90th percentile.</summary>
    public static string Range(CountForecast count) => count.Low == count.High ? $"{count.Low}" : $"{count.Low} to {count.High}";

    /// <summary>For the heading of a list; null if it is whole.</summary>
    public static string? Shortened(int shown, int of) => shown < of ? $"the first {shown} are shown" : null;

    public static string Responder(StaffResponse response) => response.By ?? "from the feed";

    public static string Response(StaffResponse response) =>
        response.Accepted ? "Accepted" : $"Overridden: {OverrideReason(response.Reason ?? "other")}";

    /// <summary>A code that is not listed, as a feed may send, is shown as it is.</summary>
    public static string OverrideReason(string code) => Responses.Reasons.GetValueOrDefault(code, code);
}
