namespace Hospital.Adapters.Tables.Rows;

/// <summary>What a row says of how its visit ended. Where it says two things, the later of these holds.</summary>
internal enum Outcome
{
    /// <summary>Nothing, or that the patient is still there.</summary>
    None,

    /// <summary>That the patient did not leave unseen, which does not say that they have gone.</summary>
    NotLeft,

    /// <summary>That it is over, in a code whose meaning is not known.</summary>
    UnknownCode,

    /// <summary>That it is over, and the patient did not leave unseen.</summary>
    Finished,

    LeftUnseen,
}
