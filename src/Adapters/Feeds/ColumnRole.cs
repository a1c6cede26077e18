namespace Hospital.Adapters.Feeds;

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
    Departure,
    Outcome,
}

/// <summary>How to read a date such as 03/04/2026.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}
