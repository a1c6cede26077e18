using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>The latest ranges of a unit's waiting patients.</summary>
/// <param name="Ranges">By visit and class, since triage makes a range void.</param>
/// <param name="Note">A sentence on how far they can be trusted, or on why there are none.</param>
internal sealed record UnitWaits(IReadOnlyDictionary<(string Visit, string? Class), WaitRange> Ranges, string? Note)
{
    private static readonly Duration FreshFor = Duration.FromMinutes(5);

    /// <summary>With no ranges.</summary>
    public static UnitWaits None(string? note) => new(new Dictionary<(string, string?), WaitRange>(), note);

    /// <summary>How much longer a patient will wait, in a few words; null for one who has no range.</summary>
    public string? TextFor(PatientStatus patient, Instant now)
    {
        if (patient.WaitingFor is null || !Ranges.TryGetValue((patient.Visit, patient.Class), out var range))
            return null;

        var age = now - range.MadeAt;
        return age < FreshFor ? range.TextAt(now) : $"{range.TextAt(now)} (as of {MessageText.Minutes(age.TotalMinutes)} ago)";
    }
}
