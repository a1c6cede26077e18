namespace Hospital.Adapters.Tables.Cells;

/// <summary>How a column writes its times, where one cell alone does not show it.</summary>
internal enum TimeForm
{
    /// <summary>Dates and times of day that explain themselves.</summary>
    Written,

    /// <summary>8 is eight o'clock.</summary>
    Hour,

    /// <summary>830 is half past eight, and 45 a quarter to one.</summary>
    Hhmm,

    /// <summary>83000 is half past eight.</summary>
    Hhmmss,

    /// <summary>The time since the arrival.</summary>
    Elapsed,
}
