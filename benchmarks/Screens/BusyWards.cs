using Hospital.Tests.Harness;

namespace Hospital.Benchmarks.Screens;

/// <summary>600 named beds in double rooms, and endless synthetic visits that keep each ward nine tenths full with a queue.</summary>
internal sealed class BusyWards(int wards)
{
    private const int BedsInAll = 600;
    private const int Waiting = 5;

    private long _visits;

    public IEnumerable<string> Ids => Enumerable.Range(0, wards).Select(ward => $"w{ward}");

    private int Beds => BedsInAll / wards;

    private int InBed => Beds * 9 / 10;

    /// <summary>Each ward has a model, so that its forecast and its waits are made too.</summary>
    public string SiteText()
    {
        var beds = string.Join(',', Enumerable.Range(0, Beds).Select(bed => $"{{'id': 'b{bed}', 'room': 'r{bed / 2}'}}"));
        var model = $"'arrivalsPerHour': {InBed / 96.0:0.###}, 'stay': {{'distribution': 'lognormal', 'meanHours': 96, 'sdHours': 70}}";
        var units = Ids.Select(id => $"{{'id': '{id}', 'nurses': {InBed}, 'beds': [{beds}], 'classes': [{{'id': 'all', {model}}}]}}");
        return Make.Quoted($"{{'site': 'screens', 'units': [{string.Join(',', units)}]}}");
    }

    public string Fill() => Next(wards * (InBed + Waiting));

    /// <summary>For each visit a discharge, an admission and an arrival, in the wards in turn.</summary>
    public string Next(int visits) => $"[{string.Join(',', Enumerable.Range(0, visits).SelectMany(_ => Turn(_visits++)))}]";

    private static string Event(string type, long ward, long patient, string more = "") => Make.Quoted(
        $"{{'id': '{ward}-{patient}-{type}', 'type': '{type}', 'at': '{DateTime.UtcNow:O}', 'unit': 'w{ward}', "
        + $"'visit': 'v{ward}-{patient}'{more}}}");

    private IEnumerable<string> Turn(long number)
    {
        var (patient, ward) = Math.DivRem(number, wards);
        if (patient >= Waiting + InBed)
            yield return Event("discharge", ward, patient - Waiting - InBed);
        if (patient >= Waiting)
            yield return Event("admission", ward, patient - Waiting, $", 'bed': 'b{(patient - Waiting) % Beds}'");

        yield return Event("arrival", ward, patient, ", 'class': 'all'");
    }
}
