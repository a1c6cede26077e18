namespace Hospital.DecisionEngine.Statements;

/// <summary>What a message calls a visit. Any of these may be missing, and they come and go between messages.</summary>
/// <param name="Number">The visit number, by which staff find the patient.</param>
/// <param name="Account">The keyed hash of the account number, or the id of a FHIR Encounter.</param>
/// <param name="Patients">What else may tell whose visit it is.</param>
internal sealed record VisitIdentifiers(string? Number, string? Account, IReadOnlyList<PatientKey> Patients)
{
    /// <summary>The number, or else the best thing that stands in for it.</summary>
    public string Best() => Number ?? StandIns().First();

    /// <summary>What may stand in for a missing visit number, the best first.</summary>
    public IEnumerable<string> StandIns()
    {
        if (Account is not null)
            yield return Account;

        foreach (var patient in Patients)
            yield return patient.Value;
    }
}

/// <summary>The keyed hashes of one of a patient's identifiers, and of whoever issued it.</summary>
internal sealed record PatientKey(string Value, string? Issuer = null)
{
    /// <summary>Senders name the issuer in some messages and not in others.</summary>
    public bool Matches(PatientKey other) => Value == other.Value && (Issuer is null || other.Issuer is null || Issuer == other.Issuer);
}
