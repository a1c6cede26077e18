namespace Hospital.DecisionEngine.Statements;

/// <summary>Decides which visit each statement is about, as identifiers come, go and are used again.</summary>
/// <remarks>It is given the statements in the order in which they were sent.</remarks>
internal sealed class VisitRegister(StatementNotes notes)
{
    private readonly List<VisitCourse> _visits = [];

    public IReadOnlyList<VisitCourse> Visits => _visits;

    public void Take(VisitStatement statement)
    {
        if (statement.Former is { } former)
        {
            var anyFound = new VisitMerger(_visits).Merge(statement, former);
            if (!anyFound)
                Identify(statement).Identity.LearnFormer(former);
        }

        if (statement.Kind != StatementKind.Merge)
            Identify(statement).Take(statement);
    }

    private VisitCourse Identify(VisitStatement statement)
    {
        var candidates = Candidates(statement);
        var visit = candidates.FindLast(candidate => candidate.BeganAsStatedIn(statement))
            ?? candidates.FindLast(candidate => candidate.Present is { } step && step.Place.Unit == statement.Place?.Unit)
            ?? candidates.FindLast(candidate => candidate.IsUnderWay)
            ?? candidates.LastOrDefault();

        if (visit is null || visit.IsFollowedBy(statement))
        {
            var previousEnd = visit?.EndBefore(statement);
            visit = new VisitCourse(new VisitIdentity(statement.PartOf), previousEnd, notes);
            _visits.Add(visit);
        }

        visit.Identity.Learn(statement);
        return visit;
    }

    private List<VisitCourse> Candidates(VisitStatement statement)
    {
        var identifiers = statement.Identifiers;
        if (identifiers.Number is not { } number)
            return _visits.FindAll(visit => visit.Identity.SharesStandIn(identifiers) && !visit.BeganAfterEndIn(statement));

        // An Encounter is the same one whatever number it has now.
        var byRecord = _visits.FindAll(visit => statement.Kind == StatementKind.Version && visit.Identity.HasAccount(identifiers.Account));
        if (byRecord.Count > 0)
            return byRecord;

        var byNumber = _visits.FindAll(visit => visit.Identity.Number == number && IsSamePart(visit.Identity, statement));
        if (byNumber.Count > 0)
            return byNumber;

        // A number that was given up may since have gone to somebody else.
        var byFormerNumber = _visits.FindAll(
            visit => visit.Identity.HadNumber(number) && !visit.Identity.IsOfOtherPatient(identifiers.Patients));
        return byFormerNumber.Count > 0 ? byFormerNumber : _visits.FindAll(visit => AwaitsNumber(visit, identifiers));
    }

    /// <summary>An Encounter and its parts may share a number, and yet each ends alone.</summary>
    private static bool IsSamePart(VisitIdentity identity, VisitStatement statement) =>
        identity.HasAccount(statement.Identifiers.Account) || (identity.PartOf is null && statement.PartOf is null);

    /// <summary>A new number belongs to a visit that is over only if the account says so. The patient alone may have come again.</summary>
    private static bool AwaitsNumber(VisitCourse visit, VisitIdentifiers identifiers)
    {
        if (visit.Identity.Number is not null)
            return false;

        return visit.IsOver ? visit.Identity.HasAccount(identifiers.Account) : visit.Identity.SharesStandIn(identifiers);
    }
}
