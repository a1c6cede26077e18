namespace Hospital.DecisionEngine.Statements;

/// <summary>What a message is about. These numbers are stored in the journal.</summary>
internal enum StatementKind
{
    /// <summary>The patient is expected, and is not here yet.</summary>
    PreAdmission = 1,
    Registration = 2,
    Admission = 3,
    Transfer = 4,

    /// <summary>The patient becomes an inpatient or an outpatient, perhaps without moving.</summary>
    SettingChange = 5,

    /// <summary>Anything may have changed, or nothing.</summary>
    Update = 6,

    /// <summary>An observation, which gives a class or a need, and says nothing of where the patient is.</summary>
    Result = 7,
    Departure = 8,
    CancelStart = 9,
    CancelTransfer = 10,
    CancelDeparture = 11,
    CancelVisit = 12,

    /// <summary>It changes identifiers, and nothing else.</summary>
    Merge = 13,

    /// <summary>The whole visit as it now stands, with as much of its past as the sender lists.</summary>
    Version = 14,

    /// <summary>It plans a transfer or a discharge, or calls one off. Its place counts only for a patient who is not yet known.</summary>
    Pending = 15,
}
