using NodaTime;

namespace Hospital;

/// <summary>What a <see cref="CustomStaffingPolicy"/> knows as it plans a shift.</summary>
public sealed class StaffingContext
{
    internal StaffingContext(string unit, IReadOnlyList<AreaView> areas, WeekTime start)
    {
        Unit = unit;
        Areas = areas;
        DayOfWeek = start.Day;
        TimeOfDay = start.Time;
    }

    /// <summary>The unit's id.</summary>
    public string Unit { get; }

    /// <summary>The nurses on the shift.</summary>
    public int Nurses { get; internal init; }

    /// <summary>In listed order.</summary>
    public IReadOnlyList<AreaView> Areas { get; }

    /// <summary>When the plan starts, in the site's time zone.</summary>
    public IsoDayOfWeek DayOfWeek { get; }

    /// <summary>When the plan starts, in the site's time zone.</summary>
    public LocalTime TimeOfDay { get; }

    /// <summary>How long the plan must last.</summary>
    public Duration Length { get; internal init; }
}
