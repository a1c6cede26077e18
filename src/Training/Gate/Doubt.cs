namespace Hospital.Training.Gate;

/// <summary>Which end of an interval the gate believes.</summary>
internal enum Doubt
{
    /// <summary>The challenger must prove itself, as in a race's final and in shadow evaluation.</summary>
    AgainstChallenger,

    /// <summary>The challenger must be proved wanting, as in a heat, whose short runs only thin the field.</summary>
    ForChallenger,
}
