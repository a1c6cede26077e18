namespace Hospital.Adapters.Tables.Headers;

/// <summary>How much a column's values tell of a time, most first.</summary>
internal enum TimeDetail
{
    /// <summary>A date and a time of day, or the time since the arrival.</summary>
    Whole,

    TimeOfDay,
    DateAndHour,
    Date,

    /// <summary>The rows sampled have no values.</summary>
    Empty,

    NotTime,
}
