namespace Hospital.Adapters.Tables.Cells;

/// <summary>What the way in which a date is written leaves open. No form is 0, which <see cref="TimeCell"/> keeps for no date.</summary>
internal enum DateForm
{
    /// <summary>As in 2026-03-04 and 4 Mar 26.</summary>
    Certain = 1,

    /// <summary>As in 03/04/2026.</summary>
    EitherOrder = 2,

    /// <summary>As in 03/04/26, which could also start with the year.</summary>
    EitherOrderWithShortYear = 3,
}
