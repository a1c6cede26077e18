namespace Hospital.Tests.Harness;

/// <summary>Property tests that draw the same cases on every run, and name the seed that fails.</summary>
internal static class Seeded
{
    public static void Check(int cases, Action<Random> property)
    {
        for (var seed = 1; seed <= cases; seed++)
        {
            try
            {
                property(new Random(seed));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"The property fails for seed {seed}: {error.Message}", error);
            }
        }
    }

    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;
}
