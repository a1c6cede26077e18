using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Status;

/// <summary>Holds waiting patients against their class's <c>targetMinutes</c>.</summary>
internal static class WaitTargets
{
    /// <summary>Null where the class has none. A patient who needs triage has the default class's.</summary>
    public static double? Minutes(Unit unit, string? classLabel)
    {
        var patientClass = unit.FindClass(classLabel) ?? unit.DefaultClass;
        return unit.Classes[patientClass].TargetMinutes;
    }

    /// <summary>Counts whole minutes, as the wait is shown, so that a wait of "30 min" is never past a target of 30.</summary>
    public static bool IsPast(Unit unit, PatientStatus patient, Instant now)
    {
        if (Minutes(unit, patient.Class) is not { } targetMinutes)
            return false;

        var waitedMinutes = Math.Floor((now - patient.ArrivedAt).TotalMinutes);
        return waitedMinutes > targetMinutes;
    }
}
