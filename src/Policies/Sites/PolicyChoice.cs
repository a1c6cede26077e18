using System.Globalization;

namespace Hospital.Policies.Sites;

/// <summary>The policy that a site file asks for, with the options that it sets.</summary>
internal sealed record PolicyChoice(string Name)
{
    public const string AutoName = "auto";

    /// <summary>Today's practice, until a race has a winner.</summary>
    public static readonly PolicyChoice Auto = new(AutoName);

    /// <summary>The options that hold for every staffing policy.</summary>
    public static readonly string[] MoveKeys = ["maxMoves", "minSaving"];

    public ThresholdBasis? On { get; init; }

    public double? IdleWeight { get; init; }

    public double? Power { get; init; }

    public double? Safety { get; init; }

    /// <summary>The most nurses that a plan may place away from the usual split, beyond what minimums need.</summary>
    public int? MaxMoves { get; init; }

    /// <summary>The least expected cost that each such move must save.</summary>
    public double? MinSaving { get; init; }

    /// <summary>All of the choice that a trained file depends on.</summary>
    public string Key => string.Create(CultureInfo.InvariantCulture, $"{Name} {On}{IdleWeight}{Power}{Safety}").TrimEnd();
}
