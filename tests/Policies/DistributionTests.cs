using System.Text.Json;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

/// <summary>Checks each closed form against sums over the quantile function.</summary>
public sealed class DistributionTests
{
    private const int Points = 40_000;

    [Theory]
    [InlineData("'exponential', 'meanHours': 4", 4, 4)]
    [InlineData("'lognormal', 'meanHours': 4, 'sdHours': 2", 4, 2)]
    [InlineData("'gamma', 'meanHours': 4, 'sdHours': 5", 4, 5)]
    [InlineData("'weibull', 'meanHours': 4, 'sdHours': 1.5", 4, 1.5)]
    [InlineData("'lomax', 'shape': 9, 'scaleHours': 32", 4, 4.5356)]
    [InlineData("'empirical', 'meanHours': 4, 'quantilesHours': [0, 1, 2]", 4, 2.3094)]
    public void A_distribution_has_its_stated_moments_and_agrees_with_itself(string fields, double mean, double sd)
    {
        var distribution = DistributionReader.Read(new JsonCursor(JsonElement.Parse(Make.Quoted($"{{'distribution': {fields}}}"))));
        var sample = Enumerable.Range(0, Points).Select(i => distribution.Quantile((i + 0.5) / Points)).ToArray();

        Assert.Equal(mean, distribution.MeanHours, 1e-9);
        Assert.Equal(mean, sample.Average(), 0.002);
        Assert.Equal(sd, Math.Sqrt(sample.Average(x => (x - mean) * (x - mean))), 0.01 * sd);
        Assert.Equal(sample.Average(x => Math.Min(x, 3)), distribution.MeanUpTo(3), 1e-4);
        var density = 2e-4 / (distribution.Quantile(0.3001) - distribution.Quantile(0.2999));
        Assert.Equal(density / 0.7, distribution.Hazard(distribution.Quantile(0.3)), 1e-4);
    }
}
