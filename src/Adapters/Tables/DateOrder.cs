namespace Hospital.Adapters.Tables;

/// <summary>How to read a date such as 03/04/2026.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}
