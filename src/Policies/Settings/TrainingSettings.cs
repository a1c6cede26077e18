using Hospital.Policies.Input;

namespace Hospital.Policies.Settings;

/// <summary>A site file's <c>training</c>.</summary>
/// <param name="EveryHours">Between scheduled rounds.</param>
/// <param name="WindowDays">How much history a round fits.</param>
/// <param name="Approval">A winner waits for a person.</param>
/// <param name="ProtectedToleranceMinutes">How much longer a protected class may wait on average under a winner.</param>
internal sealed record TrainingSettings(
    double EveryHours = 168, int WindowDays = 182, bool Approval = false, double ProtectedToleranceMinutes = 1)
{
    public static TrainingSettings Read(JsonCursor? place)
    {
        var usual = new TrainingSettings();
        return place?.Only("everyHours", "windowDays", "approval", "protectedToleranceMinutes") is not { } rules ? usual : new(
            rules["everyHours"]?.Number(0.001, 1e6) ?? usual.EveryHours,
            rules["windowDays"]?.Whole(7, 36_500) ?? usual.WindowDays,
            rules["approval"]?.Flag() ?? usual.Approval,
            rules["protectedToleranceMinutes"]?.Number() ?? usual.ProtectedToleranceMinutes);
    }
}
