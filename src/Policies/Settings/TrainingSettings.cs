namespace Hospital.Policies.Settings;

/// <summary>A site file's <c>training</c>.</summary>
/// <param name="EveryHours">Between scheduled rounds.</param>
/// <param name="WindowDays">How much history a round fits.</param>
/// <param name="Approval">A winner waits for a person.</param>
/// <param name="ProtectedToleranceMinutes">How much longer a protected class may wait on average under a winner.</param>
internal sealed record TrainingSettings(
    double EveryHours = 168, int WindowDays = 182, bool Approval = false, double ProtectedToleranceMinutes = 1);
