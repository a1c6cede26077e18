using NodaTime;

namespace Hospital.Adapters.Tables;

/// <summary>A time as it was written. It has no date if the cell held only a time, and no time if it held only a date.</summary>
internal readonly record struct TimeCell(DateCell? Date, LocalTime? Time, Offset? Offset);
