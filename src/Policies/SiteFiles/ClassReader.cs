using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Text.Json;
using Hospital.Policies.Durations;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a unit's <c>classes</c>.</summary>
internal static class ClassReader
{
    private const string OneClassForEverybody = """[{"id": "all", "name": "All"}]""";

    private const int MaxAliases = 100;
    private const double MaxMinutes = 1e7;
    private const int MaxPatients = 1_000_000;
    private const double MaxPatientsPerNurse = 1000;
    private const double MaxCostExponent = 10;
    private const double MaxArrivalsPerHour = 100_000;
    private const double MaxSlowdownFactor = 1000;
    private const int MaxWeightsRead = 1000;

    private static readonly Ratio OneToOne = new(Patients: 1, Nurses: 1);

    public static ImmutableArray<PatientClass> ReadAll(JsonCursor? json)
    {
        var list = json ?? new JsonCursor(JsonElement.Parse(OneClassForEverybody));
        var items = list.Items(Unit.MaxClasses, item => item);
        if (items.IsEmpty)
            throw list.Error("is empty; list a class, or leave the key out.");

        ImmutableArray<PatientClass> classes = [.. items.Select((item, rank) => Read(item, rank, items.Length))];
        SiteReader.RequireDistinct(list, classes.Select(patientClass => patientClass.Id));
        return classes;
    }

    /// <summary>Ids and aliases must each mean one class. A name is a spelling too, unless it is taken or shared.</summary>
    public static FrozenDictionary<string, int> ReadSpellings(JsonCursor unit, ImmutableArray<PatientClass> classes)
    {
        SiteReader.RequireDistinct(unit["classes"] ?? unit, classes.SelectMany(IdAndAliases));

        var spellings = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, patientClass) in classes.Index())
        {
            if (!IsSharedName(patientClass.Name, classes))
                spellings[patientClass.Name] = index;
        }

        // After the names, so that an id or an alias takes the spelling from a name.
        foreach (var (index, patientClass) in classes.Index())
        {
            foreach (var spelling in IdAndAliases(patientClass))
                spellings[spelling] = index;
        }

        return spellings.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);
    }

    private static IEnumerable<string> IdAndAliases(PatientClass patientClass) =>
        patientClass.Aliases.Prepend(patientClass.Id).Distinct(StringComparer.OrdinalIgnoreCase);

    private static bool IsSharedName(string name, ImmutableArray<PatientClass> classes) =>
        classes.Count(patientClass => string.Equals(patientClass.Name, name, StringComparison.OrdinalIgnoreCase)) > 1;

    private static PatientClass Read(JsonCursor json, int rank, int classCount)
    {
        json.AllowOnly(
            "id", "name", "aliases", "protected", "targetMinutes", "maxWaitMinutes", "meanWaitLimitMinutes", "patientsPerNurse",
            "limit", "cost", "arrivalsPerHour", "triage", "stay", "dischargeHours", "next", "patience", "slowdown", "needs", "cohorts");

        var id = json.Required("id").Text();
        var defaultCost = Cost.Default(rank, classCount, hasTarget: json["targetMinutes"] is not null);
        return new PatientClass
        {
            Id = id,
            Name = json["name"]?.Text() ?? $"Class {id}",
            Aliases = json["aliases"]?.Items(MaxAliases, alias => alias.Text()) ?? [],
            Protected = json["protected"]?.Flag() ?? false,
            TargetMinutes = json["targetMinutes"]?.Number(0, MaxMinutes),
            MaxWaitMinutes = json["maxWaitMinutes"]?.Number(0, MaxMinutes),
            MeanWaitLimitMinutes = json["meanWaitLimitMinutes"]?.Number(0, MaxMinutes),
            Ratio = json["patientsPerNurse"] is { } ratio ? ReadRatio(ratio) : OneToOne,
            NeedShares = NeedsReader.ReadNeedShares(json["needs"]),
            CohortShares = NeedsReader.ReadCohortShares(json["cohorts"]),
            Limit = json["limit"]?.WholeNumber(0, MaxPatients),
            Cost = json["cost"] is { } cost ? ReadCost(cost) : defaultCost,
            Arrivals = json["arrivalsPerHour"] is { } arrivals ? ReadArrivals(arrivals) : null,
            Triage = json["triage"] is { } triage ? ReadWithMean(triage, "triage") : null,
            Stay = json["stay"] is { } stay ? ReadWithMean(stay, "a stay") : null,
            DischargeHours = ReadDischargeHours(json),
            Next = NextReader.Read(json["next"]),
            Patience = json["patience"] is { } patience ? DistributionReader.Read(patience) : null,
            Slowdown = json["slowdown"] is { } slowdown ? ReadSlowdown(slowdown) : null,
        };
    }

    private static Ratio ReadRatio(JsonCursor json)
    {
        var patientsPerNurse = json.PositiveNumber(MaxPatientsPerNurse);
        return Ratio.Nearest(patientsPerNurse) ?? throw json.Mismatch("a simple ratio, such as 4, 1.5 or 0.5");
    }

    private static Cost ReadCost(JsonCursor json)
    {
        json.AllowOnly("waiting", "exponent", "inBed", "leaving", "late", "blocked", "overflow");
        return new Cost(
            Waiting: json["waiting"]?.Number() ?? 0,
            Exponent: json["exponent"]?.PositiveNumber(MaxCostExponent) ?? 1,
            InBed: json["inBed"]?.Number() ?? 0,
            Leaving: json["leaving"]?.Number() ?? 0,
            Late: json["late"]?.Number() ?? 0,
            Blocked: json["blocked"]?.Number() ?? 0,
            Overflow: json["overflow"]?.Number() ?? 0);
    }

    private static HourlyProfile ReadArrivals(JsonCursor json) =>
        HourlyProfileReader.Read(json, "rates", rate => rate.Number(0, MaxArrivalsPerHour));

    private static DischargeHours? ReadDischargeHours(JsonCursor patientClass)
    {
        if (patientClass["dischargeHours"] is not { } json)
            return null;

        var weights = json.Items(MaxWeightsRead, weight => weight.Number());
        if (weights.Length != NodaConstants.HoursPerDay)
            throw json.Error($"has {MessageText.Count(weights.Length, "weight")}; give 24, one for each hour from midnight.");
        if (weights.All(weight => weight == 0))
            throw json.Error("has no weight above 0, so nobody could leave; give one, or leave the key out.");
        if (patientClass["slowdown"]?["ratePerPatient"] is not null)
            throw json.Error("cannot go with slowdown.ratePerPatient, which also sets when stays end; remove one of them.");

        return DischargeHours.FromWeights(weights);
    }

    private static Distribution ReadWithMean(JsonCursor json, string what)
    {
        var distribution = DistributionReader.Read(json);

        // Only a Lomax distribution can lack a mean.
        if (!double.IsFinite(distribution.MeanHours))
            throw json.Required("shape").Mismatch($"above 1, so that {what} has a mean");

        return distribution;
    }

    private static Slowdown ReadSlowdown(JsonCursor json)
    {
        json.AllowOnly("ratePerPatient", "hoursPerHourWaited", "upToHours", "above", "factor");

        if (json["ratePerPatient"] is { } rate && HasNoKeyBut(json, "ratePerPatient"))
            return new Slowdown.ByCrowd(rate.Number());

        if (json["hoursPerHourWaited"] is { } growth && HasNoKeyBut(json, "hoursPerHourWaited", "upToHours"))
            return new Slowdown.ByWait(growth.Number(), json.Required("upToHours").Number());

        if (json["above"] is { } above && HasNoKeyBut(json, "above", "factor"))
            return new Slowdown.ByThreshold(above.WholeNumber(0, MaxPatients), json.Required("factor").PositiveNumber(MaxSlowdownFactor));

        throw json.Error("must hold one of: ratePerPatient; hoursPerHourWaited and upToHours; above and factor.");
    }

    private static bool HasNoKeyBut(JsonCursor json, params string[] keys) => json.Keys().All(keys.Contains);
}
