using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Input;
using Hospital.Policies.Planning;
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
    private const int MaxHeadCount = 100_000;
    private const double MaxWaitedMinutes = 1e7;

    public static WhatIfState Read(JsonCursor json, Unit unit)
    {
        json.AllowOnly("at", "waiting", "inBed", "waitedMinutes", "nurses");
        return new WhatIfState(
            HourOfWeek: ReadHourOfWeek(json["at"], unit.Shifts),
            Waiting: ReadByClass(json["waiting"], unit, ReadHeadCount),
            InBed: ReadByClass(json["inBed"], unit, ReadHeadCount),
            WaitedHours: ReadByClass(json["waitedMinutes"], unit, ReadHours),
            Nurses: json["nurses"]?.WholeNumber(0, Unit.MaxNurses));
    }

    /// <summary>The unit under the usual split of nurses, at hour 0.</summary>
    public Occupancy Occupy(Unit unit)
    {
        var occupancy = new Occupancy(unit);
        occupancy.SetNurses(ShiftPlanner.UsualShares(unit, NursesOn(unit)));
        for (var patientClass = 0; patientClass < InBed.Length; patientClass++)
        {
            HeadCountPlacer.Place(patientClass, InBed[patientClass], occupancy);
            occupancy.SetWaiting(patientClass, Waiting[patientClass], firstArrivalHours: -WaitedHours[patientClass]);
        }

        return occupancy;
    }

    public int? NursesOn(Unit unit) => Nurses ?? unit.NursesOn(unit.Shifts.ShiftAt(HourOfWeek)?.Index ?? 0);

    /// <summary>The wait of a place in a class's line, from 0. The waits are taken to be evenly spread up to the longest.</summary>
    public double WaitedHoursAt(int patientClass, int place) =>
        WaitedHours[patientClass] * (Waiting[patientClass] - place) / Waiting[patientClass];

    /// <summary>With no time given, it is Monday's first shift start.</summary>
    private static double ReadHourOfWeek(JsonCursor? json, ShiftSchedule shifts)
    {
        if (json is not { } at)
            return shifts.DailyShifts.IsEmpty ? 0 : shifts.DailyShifts[0].StartHour;

        var time = IsoTime.Parse(at.Text(), shifts.Zone) ?? throw at.Mismatch("an ISO 8601 time, such as \"2026-03-01T07:00:00Z\"");
        return HourlyProfile.HourOfWeek(time, shifts.Zone);
    }

    private static int ReadHeadCount(JsonCursor count) => count.WholeNumber(0, MaxHeadCount);

    private static double ReadHours(JsonCursor minutes) => minutes.Number(0, MaxWaitedMinutes) / NodaConstants.MinutesPerHour;

    private static ImmutableArray<T> ReadByClass<T>(JsonCursor? json, Unit unit, Func<JsonCursor, T> readValue)
    {
        var values = new T[unit.Classes.Length];
        if (json is not { } byName)
            return [.. values];

        foreach (var name in byName.Keys())
        {
            var patientClass = unit.FindClass(name) ?? throw UnknownClass(byName, name, unit);
            values[patientClass] = readValue(byName.Required(name));
        }

        return [.. values];
    }

    private static InvalidInputException UnknownClass(JsonCursor json, string name, Unit unit)
    {
        var suggestion = MessageText.Suggest(name, unit.Classes.Select(known => known.Id));
        return json.Error($"has {MessageText.Quote(name)}, which is not a class of this unit; {suggestion}");
    }
}
