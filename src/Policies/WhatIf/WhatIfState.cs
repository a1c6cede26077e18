using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Policies.WhatIf;

/// <summary>A unit's state in numbers, as a user writes it. Every list is by class.</summary>
/// <param name="HourOfWeek">Local hours since Monday 00:00.</param>
/// <param name="Waiting">Head counts.</param>
/// <param name="InBed">Head counts.</param>
/// <param name="WaitedHours">The longest wait.</param>
/// <param name="Nurses">Replaces the site file's number.</param>
internal sealed record WhatIfState(
    double HourOfWeek, ImmutableArray<int> Waiting, ImmutableArray<int> InBed, ImmutableArray<double> WaitedHours, int? Nurses)
{
    private const int MostOfAClass = 100_000;

    /// <summary>With no <c>at</c>, it is Monday's first shift start.</summary>
    public static WhatIfState Read(JsonCursor place, Unit unit)
    {
        place.Only("at", "waiting", "inBed", "waitedMinutes", "nurses");
        return new WhatIfState(
            place["at"] is { } at
                ? HourlyProfile.HourOfWeek(Time(at, unit.Shifts.Zone), unit.Shifts.Zone)
                : unit.Shifts.Day.FirstOrDefault().StartHour,
            ByClass("waiting", count => count.Whole(0, MostOfAClass)),
            ByClass("inBed", count => count.Whole(0, MostOfAClass)),
            ByClass("waitedMinutes", minutes => minutes.Number(0, 1e7) / 60),
            place["nurses"]?.Whole(0, Unit.MostNurses));

        ImmutableArray<T> ByClass<T>(string key, Func<JsonCursor, T> read)
        {
            var values = new T[unit.Classes.Length];
            foreach (var name in place[key]?.Keys() ?? [])
            {
                var c = unit.FindClass(name) ?? throw place.Required(key).Error(
                    $"has {MessageText.Quote(name)}, which is not a class of this unit; "
                    + $"{MessageText.Suggest(name, unit.Classes.Select(known => known.Id))}");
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

    private static Instant Time(JsonCursor at, DateTimeZone zone) =>
        IsoTime.Parse(at.Text(), zone) ?? throw at.Mismatch("an ISO 8601 time, such as \"2026-03-01T07:00:00Z\"");
}
