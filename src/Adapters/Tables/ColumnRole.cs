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
}
