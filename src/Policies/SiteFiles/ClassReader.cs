using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Text.Json;
using Hospital.Policies.Durations;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a unit's <c>classes</c>.</summary>
internal static class ClassReader
{
    private const double MostMinutes = 1e7;

    public static ImmutableArray<PatientClass> ReadAll(JsonCursor? place)
    {
        var list = place ?? new JsonCursor(JsonElement.Parse("""[{"id": "all", "name": "All"}]"""));
        var classes = list.Items(Unit.MostClasses, item => item);
        if (classes.IsEmpty)
            throw list.Error("is empty; list a class, or leave the key out.");
        ImmutableArray<PatientClass> read = [.. classes.Select((item, rank) => Read(item, rank, classes.Length))];
        SiteReader.RequireDistinct(list, read.Select(c => c.Id));
        return read;
    }

    /// <summary>Ids and aliases must each mean one class. A name is a spelling too, unless it is taken or shared.</summary>
    public static FrozenDictionary<string, int> Spellings(JsonCursor unit, ImmutableArray<PatientClass> classes)
    {
        var comparer = StringComparer.OrdinalIgnoreCase;
        var stated = classes
            .SelectMany((c, index) => c.Aliases.Prepend(c.Id).Distinct(comparer).Select(word => KeyValuePair.Create(word, index))).ToList();
        SiteReader.RequireDistinct(unit["classes"] ?? unit, stated.Select(spelling => spelling.Key));
        return classes.Select((c, index) => KeyValuePair.Create(c.Name, index))
            .Where(name => classes.Count(c => comparer.Equals(c.Name, name.Key)) == 1)
            .Concat(stated)
            .ToFrozenDictionary(comparer);
    }

    private static PatientClass Read(JsonCursor place, int rank, int count)
    {
        place.Only("id", "name", "aliases", "protected", "targetMinutes", "maxWaitMinutes", "meanWaitLimitMinutes", "patientsPerNurse",
            "limit", "cost", "arrivalsPerHour", "stay", "patience", "slowdown");
        var id = place.Required("id").Text();
        return new PatientClass
        {
            Id = id,
            Name = place["name"]?.Text() ?? $"Class {id}",
            Aliases = place["aliases"]?.Items(100, alias => alias.Text()) ?? [],
            Protected = place["protected"]?.Flag() ?? false,
            TargetMinutes = place["targetMinutes"]?.Number(0, MostMinutes),
            MaxWaitMinutes = place["maxWaitMinutes"]?.Number(0, MostMinutes),
            MeanWaitLimitMinutes = place["meanWaitLimitMinutes"]?.Number(0, MostMinutes),
            Ratio = place["patientsPerNurse"] is { } ratio ? ReadRatio(ratio) : new Ratio(1, 1),
            Limit = place["limit"]?.Whole(0, 1_000_000),
            Cost = place["cost"] is { } cost ? ReadCost(cost) : Cost.Default(rank, count, place["targetMinutes"] is not null),
            Arrivals = place["arrivalsPerHour"] is { } arrivals ? ReadArrivals(arrivals) : null,
            Stay = place["stay"] is { } stay ? ReadStay(stay) : null,
            Patience = place["patience"] is { } patience ? DistributionReader.Read(patience) : null,
            Slowdown = place["slowdown"] is { } slowdown ? ReadSlowdown(slowdown) : null,
        };
    }

    private static Ratio ReadRatio(JsonCursor place) =>
        Ratio.Nearest(place.Positive(1000)) ?? throw place.Mismatch("a simple ratio, such as 4, 1.5 or 0.5");

    private static Cost ReadCost(JsonCursor place)
    {
        place.Only("waiting", "exponent", "inBed", "leaving", "late", "blocked");
        return new Cost(
            Part("waiting"), place["exponent"]?.Positive(10) ?? 1, Part("inBed"), Part("leaving"), Part("late"), Part("blocked"));

        double Part(string key) => place[key]?.Number() ?? 0;
    }

    private static HourlyProfile ReadArrivals(JsonCursor place)
    {
        const double MostPerHour = 100_000;
        var rates = place.Kind == JsonValueKind.Array
            ? place.Items(1000, rate => rate.Number(0, MostPerHour))
            : [place.Number(0, MostPerHour)];
        return HourlyProfile.IsPeriod(rates.Length)
            ? new HourlyProfile(rates)
            : throw place.Error($"has {rates.Length} rates; give one, 24 from midnight, or 168 from Monday.");
    }

    private static Distribution ReadStay(JsonCursor place) => DistributionReader.Read(place) is var stay && double.IsFinite(stay.MeanHours)
        ? stay
        : throw place.Required("shape").Mismatch("above 1, so that a stay has a mean");

    private static Slowdown ReadSlowdown(JsonCursor place)
    {
        place.Only("ratePerPatient", "hoursPerHourWaited", "upToHours", "above", "factor");
        if (place["ratePerPatient"] is { } rate && OneKind("ratePerPatient"))
            return new Slowdown.ByCrowd(rate.Number());
        if (place["hoursPerHourWaited"] is { } growth && OneKind("hoursPerHourWaited", "upToHours"))
            return new Slowdown.ByWait(growth.Number(), place.Required("upToHours").Number());
        if (place["above"] is { } above && OneKind("above", "factor"))
            return new Slowdown.ByThreshold(above.Whole(0, 1_000_000), place.Required("factor").Positive(1000));
        throw place.Error("must hold one of: ratePerPatient; hoursPerHourWaited and upToHours; above and factor.");

        bool OneKind(params string[] keys) => place.Value.EnumerateObject().All(property => keys.Contains(property.Name));
    }
}
