using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads what one patient's segments call the visit, and what they say it was called before.</summary>
internal sealed class IdentifierReader(PatientSegments segments, MessageContext message)
{
    private const int MaxPatientIds = 20;
    private const int AssigningAuthority = 4;

    /// <summary>A merge of patients or of accounts says nothing of the visit that its PV1 happens to name.</summary>
    public PlainIdentifiers Current(PlainIdentifiers? former)
    {
        var patient = segments["PID"];
        var patients = PatientIds(patient, field: 3);
        if (patients.Count == 0)
            patients = PatientIds(patient, field: 2);

        var all = new PlainIdentifiers(Number(segments["PV1"][19], "PV1-19"), Account(patient[18]), patients);
        if (former?.Number is not null || (!AdtTrigger.MergesPatients(message.Trigger) && !AdtTrigger.MergesAccounts(message.Trigger)))
            return all;

        return all with { Number = null, Account = former?.Account is null ? null : all.Account };
    }

    /// <summary>Null if the message changes no identifier.</summary>
    public PlainIdentifiers? Former(StatementKind kind)
    {
        if (kind is not (StatementKind.Merge or StatementKind.SettingChange or StatementKind.Update or StatementKind.Admission))
            return null;

        var merge = segments["MRG"];
        var number = Number(merge[5], "MRG-5");
        if (AdtTrigger.MergesVisits(message.Trigger) && number is null)
            throw new InvalidInputException("MRG-5, the prior visit number, is empty.");
        if (AdtTrigger.MergesVisits(message.Trigger))
            return new PlainIdentifiers(number, Account: null, Patients: []);

        var former = new PlainIdentifiers(
            Number: AdtTrigger.MergesPatients(message.Trigger) ? null : number,
            Account: Account(merge[3]),
            Patients: AdtTrigger.MergesAccounts(message.Trigger) ? [] : PatientIds(merge, field: 1));
        return former.IsEmpty ? null : former;
    }

    private static string? Account(string text) => text.Length == 0 || new PlainPatientId(text, Issuer: "").IsPlaceholder ? null : text;

    /// <summary>A placeholder counts only where there is nothing else to go by.</summary>
    private static List<PlainPatientId> PatientIds(Hl7Segment segment, int field)
    {
        var ids = new List<PlainPatientId>(capacity: 1);
        for (var repetition = 0; repetition < Math.Min(segment.Repetitions(field), MaxPatientIds); repetition++)
        {
            var value = segment[field, component: 1, repetition];
            if (value.Length > 0)
                ids.Add(new PlainPatientId(value, Issuer: segment[field, AssigningAuthority, repetition].ToUpperInvariant()));
        }

        if (!ids.TrueForAll(id => id.IsPlaceholder))
            ids.RemoveAll(id => id.IsPlaceholder);

        return ids;
    }

    /// <summary>Zeros stand for a number that has not been given yet.</summary>
    private string? Number(string text, string field) => message.Name(text, field) is { } number && number.Trim('0').Length > 0 ? number : null;
}
