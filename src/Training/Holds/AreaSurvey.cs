using Hospital.Policies.Capacity;
using Hospital.Policies.Holds;
using Hospital.Policies.Priority;

namespace Hospital.Training.Holds;

/// <summary>Gathers what one area sees of the others in one hour of the day, from moments of a simulation.</summary>
internal sealed class AreaSurvey(AreaModel area, IReadOnlyList<ClassModel> classes, int hourOfDay)
{
    /// <summary>Areas fill together, so a moment says this much less of what a full area sees for each bed that it had free.</summary>
    private const double WeightPerFreeBed = 0.3;
    private const int MostTellingRoom = 4;

    /// <summary>
    /// A chain takes each freed bed and each guest as a fresh chance, whereas a ward that was dear a moment ago is dear still.
    /// So only this share of them counts. It was found by trial, and the search that follows corrects what is left.
    /// </summary>
    private const double ShareOfFreshChances = 0.7;

    private readonly OfferLog _guests = new();
    private readonly Dictionary<int, OfferLog> _freeElsewhere = area.Queuing.ToDictionary(patients => patients.Index, _ => new OfferLog());
    private readonly Dictionary<int, OfferLog> _freedElsewhere = area.Queuing.ToDictionary(patients => patients.Index, _ => new OfferLog());

    // Sums over the moments, by their weights. The first is by class, of those at which its earlier areas had no room.
    private readonly double[] _comingHere = new double[classes.Count];
    private double _places;
    private double _moments;

    /// <summary>Counts the area's places, and who would come to it, at one moment of some weight.</summary>
    public void AddPlaces(Occupancy occupancy, double weight)
    {
        _moments += weight;
        _places += weight * (occupancy.PatientsIn(area.Index) + Room(occupancy));
        foreach (var patients in area.Queuing)
            _comingHere[patients.Index] += FindsNoEarlierRoom(occupancy, patients.Index) ? weight : 0;
    }

    /// <param name="occupancy">The unit at one moment.</param>
    /// <param name="policy">Prices beds and waits; null to price only overflow.</param>
    /// <param name="weight">Of the moment.</param>
    public void AddOffers(Occupancy occupancy, BedValuePolicy? policy, double weight)
    {
        var room = Room(occupancy);
        var moment = new Moment(occupancy, hourOfDay, policy);
        var weightIfFull = weight * Math.Pow(WeightPerFreeBed, Math.Min(room, MostTellingRoom));
        foreach (var patients in area.Queuing)
            AddBedsElsewhere(moment, patients.Index, weightIfFull);

        _guests.StartMoment(room > 0 ? weight : weight * WeightPerFreeBed);
        foreach (var patients in area.Guests)
            AddGuest(moment, patients);
    }

    /// <param name="front">The queuing classes that take any bed at once.</param>
    public AreaHour ToHour(IReadOnlyList<ClassModel> front) => new(
        _places / _moments,
        area.DischargeRate(hourOfDay),
        QueueOf(front),
        QueueOf([.. area.Queuing.Except(front)]),
        _guests.Expected(),
        _freedElsewhere.ToDictionary(log => log.Key, log => log.Value.Expected()));

    private QueueHour QueueOf(IReadOnlyList<ClassModel> members)
    {
        // Those who wait came in earlier hours too, so the mix is the day's. A trace of each keeps it defined where nobody comes.
        const double Trace = 1e-12;
        var weights = members.Select(patients => (patients.Arrivals.Average() * ShareComingHere(patients)) + Trace).ToList();
        var shares = weights.ConvertAll(weight => weight / weights.Sum());

        return new QueueHour(
            Arrivals: members.Sum(patients => patients.Arrivals[hourOfDay] * ShareComingHere(patients)),
            Waiting: WaitingCost.Mean([.. members.Select(patients => patients.Waiting).Zip(shares)]),
            FreeElsewhere: OfferLog.Expected(members.Select(patients => _freeElsewhere[patients.Index]).Zip(shares)),
            FreedElsewhere: OfferLog.Expected(members.Select(patients => _freedElsewhere[patients.Index]).Zip(shares)));
    }

    private int Room(Occupancy occupancy) => Math.Min(occupancy.RoomIn(area.Index, area.CommonestClass), AreaModel.MostRoom);

    private double ShareComingHere(ClassModel patients) => _comingHere[patients.Index] / _moments;

    /// <summary>Whether a patient would find no room in those of their own areas that they try before this one.</summary>
    private bool FindsNoEarlierRoom(Occupancy occupancy, int patientClass)
    {
        var own = occupancy.AreasOf(patientClass);
        var withRoom = occupancy.WithRoom(own, patientClass);
        return withRoom.IsEmpty || (own.Has(area.Index) && withRoom.First >= area.Index);
    }

    private void AddBedsElsewhere(in Moment moment, int patientClass, double weight)
    {
        var occupancy = moment.Occupancy;
        var cheapest = moment.CheapestPlacement(patientClass, occupancy.OverflowAreasOf(patientClass));
        _freeElsewhere[patientClass].StartMoment(weight);
        if (double.IsFinite(cheapest))
            _freeElsewhere[patientClass].Add(cheapest, weight: 1);

        _freedElsewhere[patientClass].StartMoment(weight);
        foreach (var other in occupancy.AllAreasOf(patientClass).Without(area.Index))
        {
            var rate = ShareOfFreshChances * DischargeRateIn(occupancy, other);
            if (rate > 0)
                _freedElsewhere[patientClass].Add(moment.PlacementCost(patientClass, other, moreRoom: 1), rate);
        }
    }

    private double DischargeRateIn(Occupancy occupancy, int other)
    {
        var rate = 0.0;
        foreach (var patients in classes)
            rate += occupancy.PatientsIn(other, patients.Index) * patients.Discharges.ByHour[hourOfDay];

        return rate;
    }

    /// <summary>A guest who stays twice as long as the area's usual patient counts as two of them, each with half of the gain.</summary>
    private void AddGuest(in Moment moment, ClassModel patients)
    {
        var occupancy = moment.Occupancy;
        if (!FindsNoEarlierRoom(occupancy, patients.Index))
            return;

        var elsewhere = moment.CheapestPlacement(patients.Index, occupancy.AllAreasOf(patients.Index).Without(area.Index));
        var gain = Math.Min(elsewhere, moment.WaitCost(patients.Index)) - moment.OverflowCost(patients.Index, area.Index);
        var usualStays = area.UsualStaysIn(patients);
        if (gain > 0)
            _guests.Add(-gain / usualStays, ShareOfFreshChances * usualStays * patients.Arrivals[hourOfDay]);
    }

    /// <summary>The unit at one moment, and what a policy says that one more patient would cost then.</summary>
    private readonly ref struct Moment(Occupancy occupancy, int hourOfDay, BedValuePolicy? policy)
    {
        private readonly PriorityInput _input = new(occupancy, new PlanningTime(NowHours: 0, hourOfDay, Chance: 0));

        public Occupancy Occupancy => occupancy;

        public double WaitCost(int patientClass) => policy?.WaitCost(_input, patientClass, isCounted: false) ?? 0;

        public double PlacementCost(int patientClass, int area, int moreRoom)
        {
            if (policy is null)
                return OverflowCost(patientClass, area);

            var room = Math.Min(occupancy.RoomIn(area, patientClass), AreaModel.MostRoom) + moreRoom;
            return policy.PlacementCost(_input, patientClass, isCounted: false, area, room);
        }

        public double OverflowCost(int patientClass, int area) =>
            occupancy.AreasOf(patientClass).Has(area) ? 0 : occupancy.Unit.Classes[patientClass].Cost.Overflow;

        /// <summary>Infinite where none of the areas has room.</summary>
        public double CheapestPlacement(int patientClass, IndexSet areas)
        {
            var cheapest = double.PositiveInfinity;
            foreach (var area in occupancy.WithRoom(areas, patientClass))
                cheapest = Math.Min(cheapest, PlacementCost(patientClass, area, moreRoom: 0));

            return cheapest;
        }
    }
}
