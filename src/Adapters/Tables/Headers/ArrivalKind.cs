namespace Hospital.Adapters.Tables.Headers;

/// <summary>Why a column was taken for the arrival. Only a named one is still an arrival in a second file about the same visits.</summary>
internal enum ArrivalKind
{
    /// <summary>Its name or the user says so.</summary>
    Named,

    /// <summary>It is an admission, and the table has no arrival, as a ward's has none.</summary>
    Admission,

    /// <summary>It is the table's only time, under a name such as <c>timestamp</c>.</summary>
    AnyTime,
}
