using Hospital.Policies.Holds;
using Hospital.Policies.Sites;

namespace Hospital.Training.Holds;

/// <summary>What is fixed about an area's chains, whatever the other areas do.</summary>
internal sealed class AreaModel
{
    /// <summary>More room than this is as good as no limit.</summary>
    public const int MostRoom = 48;

    private const int MostProtectedWaiting = 8;
    private const int MostInFront = 16;
    private const int LongestQueue = 40;

    /// <summary>Classes whose urgency is within this factor of one another's share a chain.</summary>
    private const double LikeUrgency = 1.25;

    private readonly Area _area;
    private readonly double _meanStayHours;

    // The classes at whose rate its beds are taken to free, each with its share of them.
    private readonly List<(ClassModel Patients, double Share)> _usual;

    /// <param name="unit">The model.</param>
    /// <param name="index">Of an area that takes some class.</param>
    /// <param name="classes">All of the unit's.</param>
    public AreaModel(Unit unit, int index, IReadOnlyList<ClassModel> classes)
    {
        _area = unit.Areas[index];
        Index = index;
        Queuing = [.. classes.Where(patients => patients.QueueArea == index)];
        Guests = [.. classes.Where(patients => _area.MayTake(patients.Index)).Except(Queuing)];

        var usual = Queuing.Any(patients => patients.Load > 0) ? Queuing : [.. Queuing, .. Guests];
        var load = usual.Sum(patients => patients.Load);
        _usual = [.. usual.Select(patients => (patients, load > 0 ? patients.Load / load : 1.0 / usual.Count))];
        CommonestClass = usual.MaxBy(patients => patients.Load)!.Index;
        _meanStayHours = 1 / _usual.Sum(part => part.Share / part.Patients.Discharges.MeanStayHours);
    }

    public int Index { get; }

    /// <summary>The classes that wait here when they find no room.</summary>
    public IReadOnlyList<ClassModel> Queuing { get; }

    /// <summary>The other classes that it may take.</summary>
    public IReadOnlyList<ClassModel> Guests { get; }

    /// <summary>Its room is counted in patients of this class.</summary>
    public int CommonestClass { get; }

    /// <summary>A class's mean stay, in those of the area's usual patient.</summary>
    public double UsualStaysIn(ClassModel patients) => patients.Discharges.MeanStayHours / _meanStayHours;

    /// <summary>For each patient in a bed, an hour.</summary>
    public double DischargeRate(int hourOfDay) => _usual.Sum(part => part.Share * part.Patients.Discharges.ByHour[hourOfDay]);

    /// <summary>
    /// A chain has one queue, in which all are alike. So each class is priced in a chain whose queue it heads, with the more urgent in
    /// front of it. The first chain also prices the protected classes and the guests.
    /// </summary>
    public IEnumerable<AreaChain> Chains()
    {
        List<ClassModel> front = [.. Queuing.Where(patients => patients.IsProtected)];
        List<ClassModel> queue = [.. Queuing.Except(front).OrderByDescending(patients => patients.Urgency)];
        List<ClassModel> alsoPriced = [.. front, .. Guests];
        do
        {
            List<ClassModel> head = [.. queue.Where(patients => patients.Urgency * LikeUrgency >= queue[0].Urgency)];
            yield return new AreaChain(Index, GridFor(front, queue), front, Priced: [.. head, .. alsoPriced]);

            front = [.. front, .. head];
            queue = [.. queue.Except(head)];
            alsoPriced = [];
        }
        while (queue.Count > 0);
    }

    private AreaGrid GridFor(List<ClassModel> front, List<ClassModel> queue)
    {
        var mostHeld = Math.Min(_area.HoldUpTo, BedValuePolicy.MaxBedsHeld);
        var mostInFront = front.TrueForAll(patients => patients.IsProtected) ? MostProtectedWaiting : MostInFront;
        return new AreaGrid(
            LeastRoom: front.Count > 0 ? -mostInFront : 0,
            mostHeld,
            MostRoom: Math.Clamp(_area.Beds.Count ?? MostRoom, mostHeld + 1, MostRoom),
            LongestQueue: queue.Count > 0 ? LongestQueue : 1);
    }
}

/// <summary>One view of an area as a birth-death chain.</summary>
/// <param name="Area">Its index.</param>
/// <param name="Grid">Its states.</param>
/// <param name="Front">The queuing classes that take any bed at once.</param>
/// <param name="Priced">The classes whose costs are read from this chain.</param>
internal sealed record AreaChain(int Area, AreaGrid Grid, IReadOnlyList<ClassModel> Front, IReadOnlyList<ClassModel> Priced);
