using Hospital.Policies.Input;
using Hospital.Policies.Settings;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads the segments of an ADT message that are about one patient.</summary>
internal sealed class AdtVisitReader(List<Hl7Segment> segments, string trigger, MessageTimes times, FeedMap map)
{
    public AdtVisit Read()
    {
        var patient = First("PID");
        var visit = First("PV1");
        var accountKey = VisitKey.OfAccount(patient[18]);
        var patientKey = VisitKey.OfPatient(patient[3]);
        var bestKey = KeyOfVisitNumber(visit[19]) ?? accountKey ?? patientKey
            ?? throw new InvalidInputException("PV1-19, PID-18 and PID-3 are all empty, so there is no telling whose visit this is.");
        if (!visit.Exists && !AdtTrigger.IsMerge(trigger))
            throw new InvalidInputException("there is no PV1 segment.");

        // A merge of patients or of accounts bears only on a visit that goes by one.
        var key = trigger switch
        {
            AdtTrigger.MergeAccounts => accountKey ?? bestKey,
            AdtTrigger.MergePatients or AdtTrigger.ChangePatientId => patientKey ?? bestKey,
            _ => bestKey,
        };

        return new AdtVisit
        {
            Key = key,
            MergedFrom = ReadMergedKey(),
            StandInKey = key.IdentifiesPerson ? null : accountKey ?? patientKey,
            Place = AdtFields.ReadPlace(visit, field: 3, "PV1-3"),
            PatientClass = AdtFields.CheckedName(visit[2], "PV1-2"),
            ArrivedAt = times.Read(visit[44], "PV1-44"),
            LeftAt = times.Read(visit[45], "PV1-45"),
            Outcome = visit[36],
            Acuity = ReadAcuity(),
        };
    }

    private static VisitKey? KeyOfVisitNumber(string number) =>
        number.Length > 0 ? new VisitKey(AdtFields.CheckedName(number, "the visit number"), IdentifiesPerson: false) : null;

    private VisitKey? ReadMergedKey()
    {
        var merge = First("MRG");
        return trigger switch
        {
            AdtTrigger.MergeVisits or AdtTrigger.ChangeVisitNumber =>
                KeyOfVisitNumber(merge[5]) ?? throw new InvalidInputException("MRG-5, the prior visit number, is empty."),
            AdtTrigger.MergeAccounts => VisitKey.OfAccount(merge[3]),
            AdtTrigger.MergePatients or AdtTrigger.ChangePatientId => VisitKey.OfPatient(merge[1]),
            _ => null,
        };
    }

    /// <summary>From the field that the site file names, or else from the last observation of it.</summary>
    private AdtAcuity ReadAcuity()
    {
        if (map.AcuityField is { } source)
        {
            var code = First(source.Segment)[source.Field, source.Component];
            return new AdtAcuity(code, Wording: "", At: null);
        }

        var observation = segments.FindLast(IsAcuityObservation);
        var observedAt = times.Read(observation[14], "OBX-14");
        return new AdtAcuity(Code: observation[5], Wording: observation[5, component: 2], observedAt);
    }

    // By OBX-11, a result may be deleted (D), posted in error (W) or impossible to obtain (X).
    private bool IsAcuityObservation(Hl7Segment segment) =>
        segment.Is("OBX") && segment[3] == map.AcuityCode && segment[11] is not ("D" or "W" or "X");

    private Hl7Segment First(string name) => segments.Find(segment => segment.Is(name));
}
