using Hospital.Policies.Sites;

namespace Hospital.Reproduction.Holds;

/// <summary>Synthetic units in which it matters who gets the last bed.</summary>
internal static class HoldCases
{
    private static readonly double[] EdTide =
        [.6, .5, .43, .38, .36, .38, .46, .66, .95, 1.24, 1.41, 1.47, 1.43, 1.37, 1.34, 1.31, 1.3, 1.3, 1.29, 1.24, 1.14, 1.01, .87, .74];

    private static readonly double[] WardRequests =
        [.9, .8, .7, .6, .5, .45, .4, .4, .45, .6, .8, 1, 1.2, 1.35, 1.4, 1.45, 1.45, 1.45, 1.45, 1.4, 1.35, 1.3, 1.25, 1.35];

    private static readonly double[] AfternoonDischarges = [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 7, 10, 14, 16, 14, 11, 8, 5, 3, 2, 0, 0];

    /// <summary>Markov units, with their exact costs by value iteration on the whole state.</summary>
    public static IReadOnlyList<SmallCase> Small { get; } =
    [
        new("Ten beds, of which 3 may be held", TenBeds(), AtOnce: 3.32, Optimum: 2.05),
        new("8 beds, and a fast track of 4", FastTrack(), AtOnce: 3.09, Optimum: 2.76),
        new("Two wards of 6 and 5", TwoWards(), AtOnce: 2.54, Optimum: 2.08),
    ];

    /// <summary>31 beds in three areas, and 168 patients a day.</summary>
    public static Unit BusyEd() => Cases.Read(new
    {
        id = "ed",
        areas = new[]
        {
            Area("resus", beds: 2, classes: "1"),
            Area("main", beds: 23, classes: "23", overflow: "145", holdUpTo: 2),
            Area("fast", beds: 6, classes: "45", overflow: "3", holdUpTo: 2),
        },
        classes = new[]
        {
            EdClass("1", share: 0.015, stayHours: 3.5, patienceHours: null, new { waiting = 200, overflow = 2 }),
            EdClass("2", share: 0.185, stayHours: 4.5, patienceHours: null, new { waiting = 30, overflow = 2 }),
            EdClass("3", share: 0.47, stayHours: 3.6, patienceHours: 14, new { waiting = 3, leaving = 18, overflow = 2 }),
            EdClass("4", share: 0.27, stayHours: 1.9, patienceHours: 8, new { waiting = 2, leaving = 8, overflow = 1 }),
            EdClass("5", share: 0.06, stayHours: 1.2, patienceHours: 5, new { waiting = 1, leaving = 3, overflow = 1 }),
        },
    });

    /// <summary>315 beds and 70 patients a day, after Dai and Shi.</summary>
    public static Site FiveWards() => Cases.Site(new
    {
        id = "wards",
        areas = new[]
        {
            Area("a", beds: 60, classes: "a", overflow: "cde"),
            Area("b", beds: 64, classes: "b", overflow: "acde"),
            Area("c", beds: 67, classes: "c", overflow: "abde"),
            Area("d", beds: 62, classes: "d", overflow: "b"),
            Area("e", beds: 62, classes: "e", overflow: "abc"),
        },
        classes = "abcde".Select(id => new
        {
            id = $"{id}",
            cost = new { waiting = 2, overflow = 30 },
            arrivalsPerHour = WardRequests.Select(share => share * 14 / 24),
            stay = Cases.Exponential(1.0 / 96),
            dischargeHours = AfternoonDischarges,
        }),
    });

    private static Unit TenBeds() => Cases.Read(new
    {
        id = "ed",
        areas = new[] { Area("main", beds: 10, classes: "23", holdUpTo: 3) },
        classes = new[]
        {
            MarkovClass("2", perHour: 0.6, stayHours: 3, patienceHours: 20, new { waiting = 40 }, isProtected: true),
            MarkovClass("3", perHour: 2, stayHours: 3, patienceHours: 6, new { waiting = 1, leaving = 4 }),
        },
    });

    private static Unit FastTrack() => Cases.Read(new
    {
        id = "ed",
        areas = new[] { Area("main", beds: 8, classes: "3"), Area("fast", beds: 4, classes: "4", overflow: "3") },
        classes = new[]
        {
            MarkovClass("3", perHour: 2, stayHours: 3.6, patienceHours: 5, new { waiting = 2, leaving = 6, overflow = 2 }),
            MarkovClass("4", perHour: 2.2, stayHours: 1, patienceHours: 3, new { waiting = 1.5, leaving = 4 }),
        },
    });

    private static Unit TwoWards() => Cases.Read(new
    {
        id = "wards",
        areas = new[] { Area("a", beds: 6, classes: "a", overflow: "b"), Area("b", beds: 5, classes: "b", overflow: "a") },
        classes = new[]
        {
            MarkovClass("a", perHour: 1.25, stayHours: 4, patienceHours: 12, new { waiting = 1, leaving = 6, overflow = 3 }),
            MarkovClass("b", perHour: 1.2, stayHours: 3, patienceHours: 12, new { waiting = 1.5, leaving = 6, overflow = 3 }),
        },
    });

    /// <summary>Each class's id is one character.</summary>
    private static object Area(string id, int beds, string classes, string overflow = "", int holdUpTo = 0) =>
        new { id, beds, holdUpTo, classes = classes.ToArray(), overflow = overflow.ToArray() };

    private static object MarkovClass(
        string id, double perHour, double stayHours, double patienceHours, object cost, bool isProtected = false) => new
        {
            id,
            cost,
            @protected = isProtected,
            arrivalsPerHour = perHour,
            stay = Cases.Exponential(1 / stayHours),
            patience = Cases.Exponential(1 / patienceHours),
        };

    /// <summary>Those who never leave are the protected.</summary>
    private static object EdClass(string id, double share, double stayHours, double? patienceHours, object cost) => new
    {
        id,
        cost,
        @protected = patienceHours is null,
        arrivalsPerHour = EdTide.Select(tide => 7 * share * tide),
        stay = Cases.Lognormal(stayHours, 0.6 * stayHours),
        patience = patienceHours is { } hours ? Cases.Exponential(1 / hours) : null,
    };
}

/// <param name="Name">For the table.</param>
/// <param name="Unit">The model.</param>
/// <param name="AtOnce">The cost of holding nothing and overflowing at once.</param>
/// <param name="Optimum">The least cost.</param>
internal sealed record SmallCase(string Name, Unit Unit, double AtOnce, double Optimum);
