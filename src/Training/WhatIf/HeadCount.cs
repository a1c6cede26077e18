using System.Collections.Immutable;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Durations;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using MathNet.Numerics.RootFinding;
using NodaTime;

namespace Hospital.Training.WhatIf;

/// <summary>A unit's state in numbers, as a user writes it. Every list is by class.</summary>
/// <param name="HourOfWeek">Local hours since Monday 00:00.</param>
/// <param name="Waiting">Head counts.</param>
/// <param name="InBed">Head counts.</param>
/// <param name="WaitedHours">The longest wait.</param>
/// <param name="Nurses">Replaces the site file's number.</param>
internal sealed record HeadCount(
    double HourOfWeek, ImmutableArray<int> Waiting, ImmutableArray<int> InBed, ImmutableArray<double> WaitedHours, int? Nurses)
{
    private const int MostOfAClass = 100_000;

    /// <summary>With no <c>at</c>, it is Monday's first shift start.</summary>
    public static HeadCount Read(JsonPlace place, Unit unit)
    {
        place.Only("at", "waiting", "inBed", "waitedMinutes", "nurses");
        return new HeadCount(
            place["at"] is { } at
                ? HourlyProfile.HourOfWeek(Time(at, unit.Shifts.Zone), unit.Shifts.Zone)
                : unit.Shifts.Day.FirstOrDefault().StartHour,
            ByClass("waiting", count => count.Whole(0, MostOfAClass)),
            ByClass("inBed", count => count.Whole(0, MostOfAClass)),
            ByClass("waitedMinutes", minutes => minutes.Number(0, 1e7) / 60),
            place["nurses"]?.Whole(0, Unit.MostNurses));

        ImmutableArray<T> ByClass<T>(string key, Func<JsonPlace, T> read)
        {
            var values = new T[unit.Classes.Length];
            foreach (var name in place[key]?.Keys() ?? [])
            {
                var c = unit.FindClass(name) ?? throw place.Required(key).Error(
                    $"has {Wording.Quote(name)}, which is not a class of this unit; "
                    + $"{Wording.Suggest(name, unit.Classes.Select(known => known.Id))}");
                values[c] = read(place.Required(key).Required(name));
            }

            return [.. values];
        }
    }

    /// <summary>Patients in beds lie in the first of their areas that has room under the usual split.</summary>
    public Occupancy Occupy(Unit unit)
    {
        var occupancy = new Occupancy(unit) { HourOfWeek = (int)HourOfWeek };
        StaffingGuard.StaffAsUsual(occupancy, NursesOn(unit));
        for (var c = 0; c < InBed.Length; c++)
        {
            for (var patient = 0; patient < InBed[c]; patient++)
                occupancy.Add(c, occupancy.LikelyArea(c), 1);
            occupancy.SetWaiting(c, Waiting[c], -WaitedHours[c]);
        }

        return occupancy;
    }

    public int? NursesOn(Unit unit) => Nurses ?? unit.NursesOn(unit.Shifts.On(HourOfWeek)?.Index ?? 0);

    /// <summary>These patients, to start a run with. Those in beds are as far into their stays as they would be on any day.</summary>
    public IEnumerable<Resident> Residents(Unit unit, Random random)
    {
        var occupancy = Occupy(unit);
        foreach (var (c, patients) in unit.Classes.Index())
        {
            var stay = patients.NeededStay();
            foreach (var area in unit.AreasOf(c).SelectMany(area => Enumerable.Repeat(area, occupancy.PatientsIn(area, c))))
                yield return new Resident(new Newcomer(-WaitedHours[c], c, Residual(stay, random), double.PositiveInfinity), area);

            for (var place = 0; place < Waiting[c]; place++)
            {
                var waited = WaitedHours[c] * (Waiting[c] - place) / Waiting[c];
                yield return Resident.Waiting(unit, c, waited, random);
            }
        }
    }

    // The equilibrium distribution, whose own distribution function is MeanUpTo over the mean.
    private static double Residual(Distribution stay, Random random)
    {
        var (share, longest) = (random.NextDouble() * stay.MeanHours, 2 * stay.Quantile(1 - 1e-9));
        return Brent.TryFindRoot(hours => stay.MeanUpTo(hours) - share, 1e-12, longest, 1e-9 * stay.MeanHours, 200, out var root)
            ? root
            : stay.MeanHours;
    }

    private static Instant Time(JsonPlace at, DateTimeZone zone) =>
        IsoTime.Parse(at.Text(), zone) ?? throw at.Mismatch("an ISO 8601 time, such as \"2026-03-01T07:00:00Z\"");
}
