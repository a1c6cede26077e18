namespace Hospital.DecisionEngine.Statements;

/// <summary>Applies a change of identifiers. Whoever was present under the old or the new stays present, once.</summary>
/// <param name="visits">Those so far. A duplicate is removed from it.</param>
internal sealed class VisitMerger(List<VisitCourse> visits)
{
    /// <returns>Whether any visit went by the former identifiers.</returns>
    public bool Merge(VisitStatement statement, VisitIdentifiers former)
    {
        if (statement.Identifiers.Number is { } number && FindRenumbered(statement, former) is { } renumbered)
        {
            Renumber(renumbered, number, statement);
            return true;
        }

        return ChangeStandIns(statement.Identifiers, former);
    }

    /// <summary>A change to inpatient may name only the account that it closes, and yet give the visit a new number.</summary>
    private VisitCourse? FindRenumbered(VisitStatement statement, VisitIdentifiers former)
    {
        if (former.Number is { } number)
            return visits.FindLast(visit => visit.Identity.Number == number) ?? visits.FindLast(visit => visit.Identity.HadNumber(number));

        return statement.Kind == StatementKind.SettingChange ? visits.FindLast(visit => visit.Identity.HasAccount(former.Account)) : null;
    }

    private void Renumber(VisitCourse visit, string number, VisitStatement statement)
    {
        var holder = visits.FindLast(other => other.Identity.Number == number);

        // A visit that was closed must not close the one that goes on.
        var mayGoOn = holder is { IsOver: false } || statement.Kind != StatementKind.Merge;
        if (holder == visit || (visit.IsOver && mayGoOn))
            return;

        if (holder is { IsUnderWay: true })
        {
            Absorb(holder, duplicate: visit);
            holder.Identity.LearnStandIns(statement.Identifiers);
            return;
        }

        // Nor may a closed one, whose number this visit now takes, close it.
        var isEarlierVisit = holder?.EndedAt <= visit.StartedAt;
        if (holder is not null && !isEarlierVisit)
            visits.Remove(holder);

        visit.Identity.Renumber(number);
        visit.Identity.LearnStandIns(statement.Identifiers);
    }

    /// <summary>A merge of patients or of accounts joins two visits only if they have no numbers to tell them apart.</summary>
    private bool ChangeStandIns(VisitIdentifiers identifiers, VisitIdentifiers former)
    {
        var changed = visits.FindAll(visit => visit.Identity.HasAccount(former.Account) || visit.Identity.IsOfPatient(former.Patients));
        foreach (var visit in changed)
        {
            if (visit.Identity.HasAccount(former.Account))
                visit.Identity.LearnStandIns(identifiers);
            else
                visit.Identity.LearnPatients(identifiers.Patients);

            if (visit.IsUnderWay && FindTwin(visit) is { } survivor)
                Absorb(survivor, duplicate: visit);
        }

        return changed.Count > 0;
    }

    private VisitCourse? FindTwin(VisitCourse visit) =>
        visits.FindLast(other => other != visit && other.IsUnderWay && other.Identity.MayBeSameVisitAs(visit.Identity));

    private void Absorb(VisitCourse survivor, VisitCourse duplicate)
    {
        survivor.Absorb(duplicate);
        visits.Remove(duplicate);
    }
}
