using Hospital.Policies.Sites;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Training;

/// <summary>The papers' models, as units.</summary>
internal static class Papers
{
    public static string Exponential(double rate) => $"{{'distribution': 'exponential', 'meanHours': {1 / rate:R}}}";

    /// <summary>Table 1 of the abandonment paper.</summary>
    public static Unit FiveLevelEd(string policy) => Make.UnitOf($"'beds': 100, 'priority': '{policy}', 'classes': [" + string.Join(',',
        ((int[])[30, 40, 80, 100, 160]).Select((rate, i) => $"{{'id': '{i + 1}', 'arrivalsPerHour': {rate}, 'stay': {Exponential(i + 1)}, " + (i < 2
            ? "'protected': true, 'cost': {}}"
            : $"'cost': {{'waiting': {5 - i}, 'exponent': 2, 'leaving': {5 - i}}}, 'patience': {{'distribution': 'lomax', 'shape': 1, 'scaleHours': 1}}}}"))) + "]");
}
