using System.Globalization;

namespace Hospital.Policies.Sites;

/// <summary>The policy that a site file asks for, with the options that it sets.</summary>
internal sealed record PolicyChoice(string Name)
{
    public const string AutoName = "auto";

    /// <summary>Today's practice, until a race has a winner.</summary>
    public static readonly PolicyChoice Auto = new(AutoName);

    /// <summary>The options that hold for every staffing policy.</summary>
    public static readonly string[] MoveLimitKeys = ["maxMoves", "minSaving"];

    /// <summary>For <c>threshold</c>: whose head count it watches.</summary>
    public ThresholdBasis? On { get; init; }

    /// <summary>For <c>c-mu-m</c>: the worth of keeping a whole nurse busy.</summary>
    public double? IdleWeight { get; init; }

    /// <summary>For <c>max-weight</c>: the power of the number present by which a class is weighted.</summary>
    public double? Power { get; init; }

    /// <summary>For <c>tracking</c> and <c>fluid</c>: the factor of the margin that is taken off the urgent areas' work.</summary>
    public double? Safety { get; init; }

    /// <summary>The most nurses that a plan may place away from the usual split, beyond what minimums need.</summary>
    public int? MaxMoves { get; init; }

    /// <summary>The least expected cost that each such move must save.</summary>
    public double? MinSaving { get; init; }

    /// <summary>All of the choice that a trained file depends on.</summary>
    public string Key => string.Create(CultureInfo.InvariantCulture, $"{Name} {On}{IdleWeight}{Power}{Safety}").TrimEnd();
}
