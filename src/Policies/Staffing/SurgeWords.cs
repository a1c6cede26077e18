namespace Hospital.Policies.Staffing;

/// <summary>Says how forecast arrivals compare with the usual ones, no more exactly than a forecast can know.</summary>
internal static class SurgeWords
{
    // A smaller difference than either of these is not worth a word.
    private const double MinShare = 0.075;
    private const double MinPatients = 1;

    // From here on, no listed fraction is near.
    private const double MaxFraction = 0.8;

    private static readonly Fraction[] Fractions =
    [
        new(1.0 / 10, "a tenth"),
        new(1.0 / 5, "a fifth"),
        new(1.0 / 4, "a quarter"),
        new(1.0 / 3, "a third"),
        new(1.0 / 2, "a half"),
        new(2.0 / 3, "two thirds"),
    ];

    /// <summary>Such as "a third more than usual".</summary>
    public static string Compare(double forecast, double usual)
    {
        var difference = Math.Abs(forecast - usual);
        if (difference < Math.Max(MinPatients, MinShare * usual))
            return "much as usual";

        var direction = forecast > usual ? "more" : "fewer";
        if (usual < MinPatients)
            return $"{direction} than usual";

        var share = difference / usual;
        if (share < MaxFraction)
            return $"{Fractions.MinBy(fraction => Math.Abs(fraction.Share - share)).Words} {direction} than usual";

        return forecast > usual ? $"{forecast / usual:0.#} times as many as usual" : "far fewer than usual";
    }

    private readonly record struct Fraction(double Share, string Words);
}
