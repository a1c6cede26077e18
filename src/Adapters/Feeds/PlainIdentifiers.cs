using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Statements;

namespace Hospital.Adapters.Feeds;

/// <summary>A visit's identifiers as a message gives them. All but its number tell who the patient is, so none is kept.</summary>
internal sealed record PlainIdentifiers(string? Number, string? Account, IReadOnlyList<PlainPatientId> Patients)
{
    public bool IsEmpty => Number is null && Account is null && Patients.Count == 0;

    public VisitIdentifiers Hide(IFeedContext context)
    {
        var account = Account is null ? null : context.Pseudonym($"account {Account}");
        return new VisitIdentifiers(Number, account, [.. Patients.Select(patient => patient.Hide(context))]);
    }
}

/// <summary>One of a patient's identifiers. An issuer that is not named is empty.</summary>
internal readonly record struct PlainPatientId(string Value, string Issuer)
{
    /// <summary>Senders fill a required field with these when they do not know it, for many patients alike.</summary>
    public bool IsPlaceholder
    {
        get
        {
            var bare = Value.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();
            var isAllOneDigit = bare.All(character => character == '0') || bare.All(character => character == '9');
            return isAllOneDigit || bare is "UNKNOWN" or "UNK" or "NONE" or "NULL" or "NA" or "N/A";
        }
    }

    public PatientKey Hide(IFeedContext context) =>
        new(context.Pseudonym($"patient {Value}"), Issuer.Length > 0 ? context.Pseudonym($"issuer {Issuer}") : null);
}
