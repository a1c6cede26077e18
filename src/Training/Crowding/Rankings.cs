using Hospital.Policies.Priority;

namespace Hospital.Training.Crowding;

/// <summary>Policies in the form of a <see cref="Ranking"/>.</summary>
internal static class Rankings
{
    /// <summary>Today's practice.</summary>
    public static Ranking ListedOrder { get; } = (_, _, scores) =>
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = -c;
    };

    /// <summary>Looks up the nearest whole head counts.</summary>
    public static Ranking Of(ExactPolicy table) => (present, inBed, scores) =>
    {
        Span<int> rounded = stackalloc int[present.Length];
        for (var c = 0; c < rounded.Length; c++)
            rounded[c] = (int)Math.Round(present[c]);

        var state = ExactPolicy.StateIndex(table.Most, table.Beds, rounded, inBed);
        for (var c = 0; c < scores.Length; c++)
            scores[c] = -table.Places[(state * scores.Length) + c];
    };
}
