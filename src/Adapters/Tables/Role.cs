namespace Hospital.Adapters.Tables;

/// <summary>What a column of a visit table holds.</summary>
internal enum Role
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

/// <summary>A row of any kind of table, with the line on which it starts.</summary>
internal readonly record struct Row(int Line, string[] Cells);
