namespace Hospital.DecisionEngine.Statements;

/// <summary>The keys by which the statements that may be about one visit find each other. They are stored in the journal.</summary>
/// <remarks>
/// A statement is loose if a visit number alone does not place it, as in FHIR, where the id does. The others look only for the
/// loose ones of their patient, so a feed that always numbers its visits never reads a patient's other visits.
/// </remarks>
internal static class StatementKeys
{
    /// <summary>Finds every statement that gives an identifier.</summary>
    public static string Any(string identifier) => "any:" + identifier;

    public static bool IsLoose(VisitStatement statement) =>
        statement.Identifiers.Number is null || statement.Former is not null || statement.Kind is StatementKind.Version or StatementKind.CancelVisit;

    public static IEnumerable<string> NumbersOf(VisitStatement statement)
    {
        string?[] numbers = [statement.Identifiers.Number, statement.Former?.Number];
        return numbers.OfType<string>();
    }

    public static IEnumerable<string> StandInsOf(VisitStatement statement)
    {
        var standIns = statement.Identifiers.StandIns().Concat(statement.Former?.StandIns() ?? []);
        return statement.PartOf is null ? standIns : standIns.Append(statement.PartOf);
    }

    /// <summary>Those under which it is found.</summary>
    public static IEnumerable<string> IndexKeys(VisitStatement statement)
    {
        var keys = NumbersOf(statement).Concat(StandInsOf(statement)).Select(Any);
        if (IsLoose(statement))
            keys = keys.Concat(StandInsOf(statement).Select(Loose));

        return keys.Distinct();
    }

    /// <summary>Those under which it looks for others.</summary>
    public static IEnumerable<string> SearchKeys(VisitStatement statement)
    {
        var byStandIn = IsLoose(statement) ? StandInsOf(statement).Select(Any) : StandInsOf(statement).Select(Loose);
        return NumbersOf(statement).Select(Any).Concat(byStandIn);
    }

    private static string Loose(string identifier) => "loose:" + identifier;
}
