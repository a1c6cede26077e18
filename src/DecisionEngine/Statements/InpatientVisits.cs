namespace Hospital.DecisionEngine.Statements;

/// <summary>Many hospitals admit an emergency patient under a new visit number, and never discharge the old one.</summary>
internal static class InpatientVisits
{
    /// <summary>Nobody is in two places, so the admission ends an open emergency stay of its patient that has had no move since.</summary>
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
            }
        }
    }
}
