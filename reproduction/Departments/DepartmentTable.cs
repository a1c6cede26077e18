using System.Globalization;

namespace Hospital.Reproduction.Departments;

/// <summary>Writes a synthetic department's past as the visit table that an analyst would export.</summary>
internal static class DepartmentTable
{
    public static void Write(Department department, string path)
    {
        var visits = DepartmentRun.Play(department, SyntheticPatient.DrawAll(department));
        var rows = visits.OrderBy(visit => visit.Patient.ArrivesAt).Select(RowOf);
        File.WriteAllLines(path, rows.Prepend("visit,acuity,arrival,triage,seen,request,departure"));
    }

    private static string RowOf(SyntheticVisit visit, int number)
    {
        var patient = visit.Patient;
        var requestedAt = patient.Boarding > 0 ? visit.SeenAt + patient.Care : null;
        double?[] times = [patient.ArrivesAt, patient.TriagedAt, visit.SeenAt, requestedAt, visit.GoneAt];
        return $"synthetic-{number},{patient.Level + 1},{string.Join(',', times.Select(Cell))}";
    }

    private static string Cell(double? hours) =>
        hours is null ? "" : DepartmentHistory.Start.ToDateTimeUtc().AddHours(hours.Value).ToString("s", CultureInfo.InvariantCulture);
}
