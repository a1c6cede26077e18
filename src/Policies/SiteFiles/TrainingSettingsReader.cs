using Hospital.Policies.Input;
using Hospital.Policies.Settings;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a site file's <c>training</c>.</summary>
internal static class TrainingSettingsReader
{
    private const double MinEveryHours = 0.001;
    private const double MaxEveryHours = 1e6;
    private const int MinWindowDays = 7;

    public static TrainingSettings Read(JsonCursor? json)
    {
        var defaults = new TrainingSettings();
        if (json is not { } training)
            return defaults;

        training.AllowOnly("everyHours", "windowDays", "approval", "protectedToleranceMinutes");
        return new TrainingSettings
        {
            EveryHours = training["everyHours"]?.Number(MinEveryHours, MaxEveryHours) ?? defaults.EveryHours,
            WindowDays = training["windowDays"]?.WholeNumber(MinWindowDays, SiteReader.MaxDays) ?? defaults.WindowDays,
            Approval = training["approval"]?.Flag() ?? defaults.Approval,
            ProtectedToleranceMinutes = training["protectedToleranceMinutes"]?.Number() ?? defaults.ProtectedToleranceMinutes,
        };
    }
}
