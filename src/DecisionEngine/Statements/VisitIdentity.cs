namespace Hospital.DecisionEngine.Statements;

/// <summary>Everything that one visit has gone by.</summary>
internal sealed class VisitIdentity(string? partOf)
{
    private readonly HashSet<string> _formerNumbers = [];
    private readonly HashSet<string> _accounts = [];
    private readonly HashSet<PatientKey> _patients = [];
    private string? _standIn;

    public string? Number { get; private set; }

    /// <summary>The id of the Encounter of which this visit is a part.</summary>
    public string? PartOf { get; private set; } = partOf;

    /// <summary>The id in its events: its number, or until it has one the first thing that stood in for it.</summary>
    public string Visit => Number ?? _standIn!;

    public bool HadNumber(string number) => _formerNumbers.Contains(number);

    public bool HasAccount(string? account) => account is not null && _accounts.Contains(account);

    public bool IsCalled(string? standIn) => HasAccount(standIn) || _patients.Any(patient => patient.Value == standIn);

    /// <summary>They share an identifier, and no issuer tells them apart: a family may share an insurance number.</summary>
    public bool IsOfPatient(IReadOnlyCollection<PatientKey> patients)
    {
        var shared = patients.Where(patient => _patients.Any(patient.Matches)).ToList();
        var issuersThatDiffer = patients.Select(patient => patient.Issuer).Except(shared.Select(patient => patient.Issuer));
        return shared.Count > 0 && !issuersThatDiffer.Any(HasIdentifierFrom);
    }

    public bool IsOfOtherPatient(IReadOnlyList<PatientKey> patients) => patients.Count > 0 && _patients.Count > 0 && !IsOfPatient(patients);

    /// <summary>It has the same account, or else the same patient and no other account.</summary>
    public bool SharesStandIn(VisitIdentifiers identifiers)
    {
        if (identifiers.Account is not null && _accounts.Count > 0)
            return _accounts.Contains(identifiers.Account);

        return IsOfPatient(identifiers.Patients);
    }

    /// <summary>Whether nothing shows the two to be different visits of one patient.</summary>
    public bool MayBeSameVisitAs(VisitIdentity other)
    {
        if (Number is not null && other.Number is not null)
            return false;
        if (_accounts.Count > 0 && other._accounts.Count > 0)
            return _accounts.Overlaps(other._accounts);

        return IsOfPatient(other._patients);
    }

    public void Learn(VisitStatement statement)
    {
        if (statement is { Kind: StatementKind.Version, Identifiers.Number: { } number } && number != Number)
            Renumber(number);

        Number ??= statement.Identifiers.Number;
        PartOf ??= statement.PartOf;
        LearnStandIns(statement.Identifiers);
    }

    public void LearnStandIns(VisitIdentifiers identifiers)
    {
        _standIn ??= identifiers.StandIns().FirstOrDefault();
        _patients.UnionWith(identifiers.Patients);
        if (identifiers.Account is not null)
            _accounts.Add(identifiers.Account);
    }

    public void LearnPatients(IEnumerable<PatientKey> patients) => _patients.UnionWith(patients);

    public void LearnFormer(VisitIdentifiers former)
    {
        LearnStandIns(former);
        if (former.Number is not null)
            _formerNumbers.Add(former.Number);
    }

    public void Renumber(string number)
    {
        if (Number is not null)
            _formerNumbers.Add(Number);

        Number = number;
    }

    public void Absorb(VisitIdentity duplicate)
    {
        _formerNumbers.UnionWith(duplicate._formerNumbers);
        _accounts.UnionWith(duplicate._accounts);
        _patients.UnionWith(duplicate._patients);
        Number ??= duplicate.Number;
        if (duplicate.Number is not null)
            _formerNumbers.Add(duplicate.Number);
    }

    private bool HasIdentifierFrom(string? issuer) => issuer is not null && _patients.Any(patient => patient.Issuer == issuer);
}
