using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Training.Simulation;

/// <summary>What one run starts with, and who then comes.</summary>
/// <param name="Arrivals">Its patients, who are the same under every policy.</param>
/// <param name="Chance">For a policy that randomises.</param>
internal sealed record SimulationStart(IArrivals Arrivals, Random Chance)
{
    /// <summary>Local hours since Monday 00:00.</summary>
    public double HourOfWeek { get; init; }

    public IReadOnlyList<InitialPatient> InitialPatients { get; init; } = [];

    /// <summary>Its beds replace the site file's, and its nurses the first shift's.</summary>
    public Occupancy? Limits { get; init; }

    /// <summary>Given with a census that says who lies in which bed, and what each patient needs.</summary>
    public BedLayout? Layout { get; init; }

    /// <summary>They count among the <see cref="Limits"/>.</summary>
    public IReadOnlyList<UnreadyBed> UnreadyBeds { get; init; } = [];

    /// <summary>Those of the <see cref="Layout"/> that are closed throughout. They do not count among the <see cref="Limits"/>.</summary>
    public IReadOnlyList<int> ClosedBeds { get; init; } = [];

    /// <summary>In order of time. They replace the model's <c>staffedBeds</c>.</summary>
    public IEnumerable<StaffedBedChange>? StaffedBeds { get; init; }

    /// <summary>For the hour at which a shift starts, its nurses; null, here or as an answer, for the site file's number.</summary>
    public Func<double, int?>? NursesAt { get; init; }

    /// <summary>For the hour at which a shift starts, its forecast arrivals; null, here or as an answer, for the trained rates.</summary>
    public Func<double, ComingArrivals?>? ForecastAt { get; init; }

    /// <summary>Asked once for each patient who comes, with their class. Without it, beds are only counted.</summary>
    public Func<int, StatedNeeds>? NeedsOfNext { get; init; }

    /// <summary>False for a run that starts from a census that does not say who lies in which bed, or what they need.</summary>
    public bool DrawsNeeds => NeedsOfNext is not null && (Layout is not null || StartsEmpty);

    public ISimulationObserver? Observer { get; init; }

    /// <summary>Asked, with a patient's number and the hour, as a stay ends: whether they keep their bed until they are released.</summary>
    public Func<long, double, bool>? StartsBoarding { get; init; }

    private bool StartsEmpty => InitialPatients.Count == 0 && Limits is null;

    /// <summary>The whole hour of the week, so many hours into the run.</summary>
    public int HourOfWeekAfter(double hours) => (int)((long)(HourOfWeek + hours) % HourlyProfile.HoursPerWeek);
}
