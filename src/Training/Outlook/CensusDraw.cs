using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Outlook;

/// <summary>One way in which a live census could go on: the start of one run.</summary>
internal sealed class CensusDraw
{
    private readonly OutlookCensus _census;
    private readonly Unit _model;
    private readonly Random _random;
    private readonly TimeLeft _timeLeft;
    private readonly List<InitialPatient> _inBed = [];
    private readonly List<BedInCleaning> _inCleaning;

    // By a bed's name, its patient's place among those in beds.
    private readonly Dictionary<string, int> _occupants = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="census">The unit now.</param>
    /// <param name="model">Its model.</param>
    /// <param name="random">The run's.</param>
    /// <param name="hoursUntilTaken">For a boarder's visit, when their next unit takes them in this run; null if that is not known.</param>
    public CensusDraw(OutlookCensus census, Unit model, Random random, Func<string, double?> hoursUntilTaken)
    {
        _census = census;
        _model = model;
        _random = random;
        _timeLeft = new TimeLeft(census, model, random);
        _inCleaning = [.. census.Beds.InCleaning];
        foreach (var patient in census.InBed)
            PutInBed(patient, patient.Area, patient.Stay.Bed, HoursLeftOf(patient, hoursUntilTaken));

        AssignedWaitHours = [.. census.Assigned.Select(GiveAssignedBed)];
    }

    /// <summary>For each of the census's assigned boarders, until their bed is ready.</summary>
    public IReadOnlyList<double> AssignedWaitHours { get; }

    /// <summary>The run's number for the first of those in line. The others follow in the census's order.</summary>
    public int FirstNumberInLine => _inBed.Count;

    public SimulationStart Apply(SimulationStart start) => start with
    {
        InitialPatients = [.. _inBed, .. _census.InLine.Select(Waiting)],
        Limits = _census.Beds.Limits,
        Layout = _census.Layout,
        UnreadyBeds = [.. _inCleaning.Select(bed => new UnreadyBed(_timeLeft.OfCleaning(bed), bed.Area, NumberOf(bed.Name)))],
        ClosedBeds = [.. _census.Beds.Closed.Where(StaysClosed).Select(NumberOf)],
        NursesAt = NursesOfShiftAt,
    };

    /// <summary>A boarder's treatment is over, so only the next unit decides when they go.</summary>
    private double HoursLeftOf(Patient patient, Func<string, double?> hoursUntilTaken)
    {
        if (patient.Stay.Request is not { } request)
            return _timeLeft.OfStay(patient);

        var isExpectedOut = patient.Stay.ExpectedDischargeAt is not null;
        return hoursUntilTaken(patient.Stay.Visit) ?? (isExpectedOut ? _timeLeft.OfStay(patient) : _timeLeft.OfBoarding(request));
    }

    private void PutInBed(Patient patient, int area, string? bed, double hoursLeft)
    {
        if (bed is not null)
            _occupants[bed] = _inBed.Count;

        var hoursSoFar = _census.HoursSince(patient.Stay.AdmittedAt ?? _census.At);
        _inBed.Add(InitialPatient.InBed(patient.Class, area, hoursSoFar, hoursLeft) with { Needs = NeedsOf(patient), Bed = NumberOf(bed) });
    }

    /// <summary>The bed is nobody else's from now until their stay ends.</summary>
    /// <returns>The hours until they have it.</returns>
    private double GiveAssignedBed(Patient patient)
    {
        var request = patient.Stay.Incoming!;
        var bed = request.Bed!;
        if (_census.Beds.Closed.Contains(bed))
            return double.PositiveInfinity;

        var stayHours = _timeLeft.OfStay(patient.Class, hoursSoFar: 0);
        if (_occupants.TryGetValue(bed, out var place))
        {
            var occupant = _inBed[place];
            var untilVacant = occupant.Arrival.StayHours + (_model.TurnoverMinutes / MinutesPerHour);
            _inBed[place] = occupant with { Arrival = occupant.Arrival with { StayHours = untilVacant + stayHours } };
            return untilVacant;
        }

        var untilClean = TakeFromCleaning(bed);
        var area = _model.FindArea(request.Area, bed);
        PutInBed(patient, area == Area.None ? _model.AreasOf(patient.Class).First() : area, bed, untilClean + stayHours);
        return untilClean;
    }

    /// <returns>The hours until the bed is clean.</returns>
    private double TakeFromCleaning(string name)
    {
        if (_inCleaning.Find(bed => string.Equals(bed.Name, name, StringComparison.OrdinalIgnoreCase)) is not { } cleaning)
            return 0;

        _inCleaning.Remove(cleaning);
        return _timeLeft.OfCleaning(cleaning);
    }

    private InitialPatient Waiting(Patient patient)
    {
        var patientClass = patient.NeedsTriage ? DrawClassAtTriage(patient.Class) : patient.Class;
        var waitedHours = _census.HoursSince(patient.Stay.ArrivedAt);
        return InitialPatient.Waiting(_model, patientClass, waitedHours, _random) with { Needs = NeedsOf(patient) };
    }

    /// <summary>By who comes at this hour. In a model that has no triage, they keep the class as which they are ranked.</summary>
    private int DrawClassAtTriage(int rankedAs)
    {
        var hour = (int)_census.HourOfWeek;
        var rates = _model.Classes.Select(patients => patients.Triage is null ? 0 : patients.RequiredArrivals()[hour]).ToList();
        var rateLeft = _random.NextDouble() * rates.Sum();
        foreach (var (patientClass, rate) in rates.Index())
        {
            rateLeft -= rate;
            if (rateLeft < 0)
                return patientClass;
        }

        return rankedAs;
    }

    private BedNeeds NeedsOf(Patient patient) => _census.Layout?.NeedsOf(patient.Stay.Needs?.Needs, patient.Stay.Needs?.Cohort) ?? default;

    private int NumberOf(string? bed) => _census.Layout?.Find(bed) ?? BedLayout.NoBed;

    /// <summary>Where the model says how many beds are staffed at each hour, it is left to open them again.</summary>
    private bool StaysClosed(string bed)
    {
        var area = _model.FindArea(id: null, bed);
        return _model.StaffedBeds is null && (area == Area.None || _model.Areas[area].StaffedBeds is null);
    }

    /// <summary>The coming shift has its roster's nurses, and later ones the site file's.</summary>
    private int? NursesOfShiftAt(double hours)
    {
        // A simulated day always has 24 hours, though the clocks may change.
        const double SameShiftWithinHours = 1.5;

        if (_census.NextShift is not { Start: { } start } shift)
            return null;

        return Math.Abs((start - _census.At).TotalHours - hours) < SameShiftWithinHours ? shift.Nurses : null;
    }
}
