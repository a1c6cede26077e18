namespace Hospital.Adapters.Tables;

/// <summary>What a column of a visit table holds.</summary>
internal enum ColumnRole
{
    Visit,
    Unit,
    Class,
    Area,
    Arrival,
    Triage,
    Admission,
    Request,
    Departure,
    Outcome,

    /// <summary>Yes for a patient who left unseen.</summary>
    Left,

    Activity,

    /// <summary>Whether a log's row is the start of its activity, its end, or only a plan for it.</summary>
    Lifecycle,
}
