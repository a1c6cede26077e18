using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Many hospitals admit an emergency patient under a new visit number, and never discharge the old one.</summary>
internal static class InpatientVisits
{
    /// <summary>An admission so near to the end of an emergency stay is where that stay led.</summary>
    private static readonly Duration LongestHandover = Duration.FromHours(2);

    /// <summary>Nobody is in two places, so the admission ends an open emergency stay of its patient that has had no move since.</summary>
    /// <remarks>The patient's needs go with them.</remarks>
    public static void EndEmergencyStays(IReadOnlyList<VisitStays> visits)
    {
        foreach (var inpatient in visits.Select(visit => visit.Course))
        {
            if (inpatient.InpatientSince is not { } admittedAt)
                continue;

            foreach (var (course, stays) in visits.Where(visit => visit.Course != inpatient && visit.Course.IsEmergency))
            {
                var isLeftBehind = course.Present?.At < admittedAt && course.Identity.IsOfSamePatientAs(inpatient.Identity);
                if (isLeftBehind && stays is [.., { Until: null } open])
                    open.End(admittedAt);
                if (LedTo(admittedAt, stays) && course.Identity.IsOfSamePatientAs(inpatient.Identity))
                    inpatient.Needs.Continue(course.Needs);
            }
        }
    }

    private static bool LedTo(Instant admittedAt, List<DerivedStay> stays) =>
        stays.Exists(stay => stay.From <= admittedAt && !(stay.Until + LongestHandover < admittedAt));
}
