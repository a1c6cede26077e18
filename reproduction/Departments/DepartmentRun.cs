namespace Hospital.Reproduction.Departments;

/// <summary>What became of a patient.</summary>
/// <param name="Patient">Who.</param>
/// <param name="SeenAt">Null for one who left unseen.</param>
/// <param name="GoneAt">When they left the department.</param>
/// <param name="InFastTrack">Where they were seen.</param>
internal sealed record SyntheticVisit(SyntheticPatient Patient, double? SeenAt, double GoneAt, bool InFastTrack = false);

/// <summary>Plays a department's patients. It shares no code with the product's simulator, so that it can be the truth for it.</summary>
internal sealed class DepartmentRun
{
    private const int StrictLevels = 2;
    private const int DaysToDrain = 5;

    private readonly Department _department;
    private readonly Random _lapses;
    private readonly int[] _sickBedsByShift;
    private readonly PriorityQueue<Action, double> _agenda = new();
    private readonly List<SyntheticPatient> _callable = [];
    private readonly List<SyntheticVisit> _visits = [];
    private int _busyBeds;
    private int _busyFastTrackBeds;
    private int _busyDoctors;
    private double _now;

    private DepartmentRun(Department department)
    {
        var days = (7 * department.Weeks) + DaysToDrain;
        var sickCalls = new Random(department.Seed + 1);
        _department = department;
        _lapses = new Random(department.Seed + 2);
        _sickBedsByShift = [.. Enumerable.Range(0, 3 * days).Select(_ => sickCalls.Next(department.SickCallBeds + 1))];

        // Shifts change on the hour.
        for (var hour = 0; hour < 24 * days; hour++)
            _agenda.Enqueue(() => { }, hour);
    }

    private int Shift => (_now % 24) switch
    {
        < 8 or >= 23 => 0,
        < 15 => 1,
        _ => 2,
    };

    private int OpenBeds
    {
        get
        {
            var day = (int)((_now + 1) / 24);
            var weekendClosed = day % 7 >= 5 ? _department.WeekendClosedBeds : 0;
            return _department.Beds[Shift] - weekendClosed - _sickBedsByShift[((3 * day) + Shift) % _sickBedsByShift.Length];
        }
    }

    public static List<SyntheticVisit> Play(Department department, List<SyntheticPatient> patients)
    {
        var run = new DepartmentRun(department);
        foreach (var patient in patients)
        {
            run._agenda.Enqueue(() => run._callable.Add(patient), patient.CallableAt);
            if (double.IsFinite(department.OverflowAfterHours))
                run._agenda.Enqueue(() => { }, patient.ArrivesAt + department.OverflowAfterHours);
        }

        while (run._agenda.TryDequeue(out var happen, out var hour))
        {
            run._now = hour;
            happen();
            run.CallPatients();
        }

        return run._visits;
    }

    private void CallPatients()
    {
        foreach (var gone in _callable.FindAll(patient => patient.LeavesAt <= _now))
        {
            _callable.Remove(gone);
            _visits.Add(new SyntheticVisit(gone, SeenAt: null, gone.LeavesAt));
        }

        var fastTrackBeds = Shift == 0 ? 0 : _department.FastTrackBeds;
        while (_busyFastTrackBeds < fastTrackBeds && Choose(IsMinor) is { } minor)
            SeeInFastTrack(minor);

        while (_busyBeds < OpenBeds && _busyDoctors < _department.Doctors[Shift] && Choose(MayHaveMainBed) is { } patient)
            SeeInMainArea(patient);

        while (_busyFastTrackBeds < fastTrackBeds && _callable.Where(MayOverflow).MinBy(waiting => waiting.ArrivesAt) is { } guest)
            SeeInFastTrack(guest);
    }

    private bool IsMinor(SyntheticPatient patient) => patient.Level >= _department.Mix.Length - 2;

    private bool MayHaveMainBed(SyntheticPatient patient) => patient.Level < StrictLevels || OpenBeds - _busyBeds > _department.HeldBeds;

    private bool MayOverflow(SyntheticPatient patient) =>
        patient.Level == StrictLevels && patient.ArrivesAt + _department.OverflowAfterHours <= _now;

    private SyntheticPatient? Choose(Predicate<SyntheticPatient> isEligible)
    {
        var eligible = _callable.FindAll(isEligible);
        if (eligible.Count == 0)
            return null;

        var urgent = eligible.FindAll(patient => patient.Level < StrictLevels);
        if (urgent.Count > 0)
            return urgent.OrderBy(patient => patient.Level).ThenBy(patient => patient.ArrivesAt).First();
        if (_lapses.NextDouble() < _department.Order.Lapses)
            return eligible[_lapses.Next(eligible.Count)];

        return eligible.MaxBy(patient => (_now - patient.ArrivesAt + 1e-6) * Math.Pow(_department.Order.Factor, -patient.Level));
    }

    private void SeeInFastTrack(SyntheticPatient patient)
    {
        _busyFastTrackBeds++;
        _agenda.Enqueue(() => _busyFastTrackBeds--, See(patient, inFastTrack: true) + (_department.CleaningShare * patient.Cleaning));
    }

    private void SeeInMainArea(SyntheticPatient patient)
    {
        _busyBeds++;
        _busyDoctors++;
        _agenda.Enqueue(() => _busyBeds--, See(patient, inFastTrack: false) + (_department.CleaningShare * patient.Cleaning));
        _agenda.Enqueue(() => _busyDoctors--, _now + patient.WithDoctor);
    }

    /// <returns>When they will be gone.</returns>
    private double See(SyntheticPatient patient, bool inFastTrack)
    {
        var goneAt = _now + patient.Care + Math.Min(patient.Boarding, _department.MaxBoardingHours);
        _callable.Remove(patient);
        _visits.Add(new SyntheticVisit(patient, _now, goneAt, inFastTrack));
        return goneAt;
    }
}
