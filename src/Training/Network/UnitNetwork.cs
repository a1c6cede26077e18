using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Network;

/// <summary>The units that <c>next</c> connects, with the routes between them. A unit is known by its index here.</summary>
internal sealed class UnitNetwork
{
    private const int MinWeeks = 8;
    private const int MaxWeeks = 1000;

    private static readonly HourlyProfile NoArrivals = new([0]);

    // By unit, and then by class.
    private readonly Route[][][] _routes;

    // By unit; empty if none of them has rooms, needs or cohorts.
    private readonly NeedsModel[] _needs;

    private UnitNetwork(ImmutableArray<Unit> units)
    {
        Units = units;
        _routes = [.. units.Select(unit => unit.Classes.Select(RoutesOf).ToArray())];
        Units = [.. units.Select(WithFedClassesModelled)];
        _needs = units.Any(NeedsModel.AppliesTo) ? [.. units.Select(unit => new NeedsModel(unit))] : [];
    }

    /// <summary>In listed order. A class that others feed, and that states no arrivals, has none of its own.</summary>
    public ImmutableArray<Unit> Units { get; }

    public bool HasNeeds => _needs.Length > 0;

    public bool HasModel => Units.All(unit => unit.HasModel);

    /// <summary>The network of which a unit is part, which may be that unit alone.</summary>
    public static UnitNetwork Around(Site site, Unit unit) => new(site.ConnectedUnits(unit));

    public int IndexOf(string unit) => Units.Index().First(listed => listed.Item.GoesBy(unit)).Index;

    public void RequireModel()
    {
        foreach (var unit in Units)
        {
            if (unit.Classes.FirstOrDefault(patients => patients.Arrivals is null || patients.Stay is null) is not { } lacking)
                continue;

            var key = lacking.Stay is null ? "stay" : "arrivalsPerHour";
            throw new PolicyNotApplicableException(
                $"class {MessageText.Quote(lacking.Id)} of unit {unit.Id} has no {key}, and units that \"next\" connects are modelled "
                + "together; add it to the site file.");
        }
    }

    /// <summary>The whole weeks in which about so many patients come from outside, within sensible bounds.</summary>
    public double HoursFor(int patients)
    {
        var arrivalsPerWeek = HourlyProfile.HoursPerWeek * Units.SelectMany(unit => unit.Classes).Sum(c => c.RequiredArrivals().Mean);
        return HourlyProfile.HoursPerWeek * Math.Clamp(Math.Ceiling(patients / arrivalsPerWeek), MinWeeks, MaxWeeks);
    }

    /// <summary>Whether a patient who leaves a unit could come to it again.</summary>
    public bool IsOnCycle(int unit)
    {
        var reached = new HashSet<int>();
        var toVisit = new Queue<int>([unit]);
        while (toVisit.TryDequeue(out var visited))
        {
            foreach (var route in _routes[visited].SelectMany(routes => routes))
            {
                if (reached.Add(route.Unit))
                    toVisit.Enqueue(route.Unit);
            }
        }

        return reached.Contains(unit);
    }

    /// <summary>Draws every stay of a patient who comes from outside, before any policy meets them.</summary>
    /// <returns>The first.</returns>
    public Leg DrawJourney(int unit, in SimulatedArrival arrival, Random random)
    {
        var first = new Leg(unit, arrival);
        var last = first;
        while (DrawRoute(last, random) is { } route)
        {
            // Discharge hours are for going home. A bed elsewhere is asked for as soon as it is needed.
            last.Arrival = last.Arrival with { DischargeTimeOfDay = null };
            last.Next = new Leg(route.Unit, SimulatedArrival.Draw(Units[route.Unit], route.Class, hours: 0, random));
            last = last.Next;
        }

        return first;
    }

    /// <summary>Draws the needs of every stay of a journey. What an earlier stay has settled holds in the later ones.</summary>
    public void DrawNeeds(Leg first, Random random)
    {
        var traits = new PatientTraits();
        for (var leg = first; leg is not null; leg = leg.Next)
            leg.Needs = _needs[leg.Unit].Draw(leg.Class, traits, random);
    }

    private Route? DrawRoute(Leg from, Random random)
    {
        var shareLeft = random.NextDouble();
        foreach (var route in _routes[from.Unit][from.Class])
        {
            shareLeft -= route.Share;
            if (shareLeft < 0)
                return route;
        }

        return null;
    }

    private Route[] RoutesOf(PatientClass patients) => [.. patients.Next.Select(ToRoute)];

    private Route ToRoute(NextUnit next)
    {
        var unit = IndexOf(next.Unit);
        return new Route(unit, next.ClassIn(Units[unit]), next.Share);
    }

    private Unit WithFedClassesModelled(Unit unit, int index)
    {
        var routesHere = _routes.SelectMany(classes => classes).SelectMany(routes => routes).Where(route => route.Unit == index);
        var fed = routesHere.Select(route => route.Class).ToHashSet();
        var classes = unit.Classes.Select(
            (patients, c) => fed.Contains(c) ? patients with { Arrivals = patients.Arrivals ?? NoArrivals } : patients);
        return unit with { Classes = [.. classes] };
    }

    private sealed record Route(int Unit, int Class, double Share);
}
