using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.Policies.Sites;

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

    public static string Response(StaffResponse response) =>
        response.Accepted ? "Accepted" : $"Overridden: {OverrideReason(response.Reason ?? "other")}";

    /// <summary>A code that is not listed, as a feed may send, is shown as it is.</summary>
    public static string OverrideReason(string code) => Responses.Reasons.GetValueOrDefault(code, code);
}
