using Hospital.Host.Resources;
using Hospital.Tests.Harness;

namespace Hospital.Benchmarks;

/// <summary>A full round for the ED template: every policy of both kinds is trained and raced.</summary>
internal static class RoundSpeed
{
    public static IEnumerable<Figure> Measure()
    {
        using var folder = new Scratch();
        folder.Write("site.json", SiteTemplates.Read("ed"));
        var seconds =
            Timing.Seconds(() => Child.RunAsync(folder, "train --priority auto --staffing auto --threads 2").GetAwaiter().GetResult());
        yield return new("A full round for the ED template", seconds, "s", "budget", 120) { AtMost = 1 };
    }
}
