using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a class's <c>next</c>, and checks it against the other units once they are all read.</summary>
internal static class NextReader
{
    private const int MaxItems = 1000;

    /// <summary>Shares such as 0.1, 0.2 and 0.7 do not add up to exactly 1.</summary>
    private const double Rounding = 1e-9;

    public static ImmutableArray<NextUnit> Read(JsonCursor? json)
    {
        if (json is not { } list)
            return [];

        var items = list.Items(MaxItems, ReadItem);
        var total = items.Sum(next => next.Share);
        if (total > 1 + Rounding)
            throw list.Error($"has shares that add up to {total:0.######}; they must add up to at most 1.");

        return items;
    }

    /// <param name="list">The site file's <c>units</c>.</param>
    /// <param name="units">What was read from it.</param>
    public static void Check(JsonCursor list, ImmutableArray<Unit> units)
    {
        var senders = Senders(list, units).ToList();
        foreach (var sender in senders)
        {
            foreach (var (item, next) in sender.Json.Items(MaxItems, item => item).Zip(sender.Class.Next))
                CheckItem(item, next, sender.Unit, units);
        }

        RequireAWayOut(senders, units);
    }

    private static NextUnit ReadItem(JsonCursor json)
    {
        json.AllowOnly("unit", "class", "share");
        return new NextUnit(json.Required("unit").Text(), json["class"]?.Text(), json.Required("share").Number(0, 1));
    }

    private static IEnumerable<Sender> Senders(JsonCursor list, ImmutableArray<Unit> units)
    {
        foreach (var (unitJson, unit) in list.Items(units.Length, item => item).Zip(units))
        {
            var classesJson = unitJson["classes"]?.Items(Unit.MaxClasses, item => item) ?? [];
            foreach (var (classJson, patients) in classesJson.Zip(unit.Classes))
            {
                if (!patients.Next.IsEmpty)
                    yield return new Sender(unit, patients, classJson.Required("next"));
            }
        }
    }

    private static void CheckItem(JsonCursor json, NextUnit next, Unit from, ImmutableArray<Unit> units)
    {
        var to = units.FirstOrDefault(unit => unit.GoesBy(next.Unit))
            ?? throw json.Required("unit").Unknown("a unit of this site", units.Select(unit => unit.Id));
        if (to.Id == from.Id)
            throw json.Required("unit").Mismatch("another unit than the class's own");
        if (next.Class is not null && to.FindClass(next.Class) is null)
            throw json.Required("class").Unknown($"a class of unit {to.Id}", to.Classes.Select(patients => patients.Id));

        if (from.Preemptive || to.Preemptive)
        {
            var preemptive = from.Preemptive ? from : to;
            throw json.Error($"connects unit {preemptive.Id}, which is preemptive, so nobody can keep a bed there; remove one of the two.");
        }
    }

    private static void RequireAWayOut(List<Sender> senders, ImmutableArray<Unit> units)
    {
        var trapped = senders.FindAll(sender => sender.Class.Next.Sum(next => next.Share) > 1 - Rounding);
        while (trapped.Find(LeadsOut) is { } freed)
            trapped.Remove(freed);

        if (trapped.Count > 0)
            throw trapped[0].Json.Error("sends every patient round a cycle that none ever leaves; make some shares add up to less than 1.");

        bool LeadsOut(Sender sender) => sender.Class.Next.Any(next => next.Share > 0 && !IsTrapped(next));

        bool IsTrapped(NextUnit next)
        {
            var to = units.First(unit => unit.GoesBy(next.Unit));
            return trapped.Exists(sender => ReferenceEquals(sender.Class, to.Classes[next.ClassIn(to)]));
        }
    }

    /// <summary>A class that has a <c>next</c>.</summary>
    private sealed class Sender(Unit unit, PatientClass patients, JsonCursor json)
    {
        public Unit Unit => unit;

        public PatientClass Class => patients;

        public JsonCursor Json => json;
    }
}
