using NodaTime;

namespace Hospital;

/// <summary>What a <see cref="CustomPriorityPolicy"/> knows as it scores a class.</summary>
public sealed class PriorityContext
{
    internal PriorityContext(string unit, ClassView scored, IReadOnlyList<ClassView> classes, WeekTime now)
    {
        Unit = unit;
        Class = scored;
        Classes = classes;
        DayOfWeek = now.Day;
        TimeOfDay = now.Time;
    }

    /// <summary>The unit's id.</summary>
    public string Unit { get; }

    /// <summary>The class to score.</summary>
    public ClassView Class { get; }

    /// <summary>All of the unit's classes, most urgent first.</summary>
    public IReadOnlyList<ClassView> Classes { get; }

    /// <summary>In the site's time zone. There is no date, since a simulation has none.</summary>
    public IsoDayOfWeek DayOfWeek { get; }

    /// <summary>In the site's time zone.</summary>
    public LocalTime TimeOfDay { get; }
}
