using Hospital.Adapters.Tables.Rows;
using NodaTime;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>A patient's time in one unit, whatever the shape of the table that told it. A step that it does not give is null.</summary>
/// <param name="Line">Of its first row.</param>
/// <param name="Visit">Its number in <see cref="VisitIds"/>.</param>
/// <param name="Labels">Its class, area and outcome.</param>
/// <param name="Arrival">No other step is before it.</param>
internal readonly record struct Stay(int Line, int Visit, RowLabels Labels, Instant Arrival)
{
    /// <summary>Its id, once it is known.</summary>
    public string Unit { get; init; } = "";

    public Instant? Triage { get; init; }

    public Instant? Admission { get; init; }

    /// <summary>When a bed elsewhere was asked for.</summary>
    public Instant? Request { get; init; }

    public Instant? Departure { get; init; }

    /// <summary>With no outcome to go by, a patient who went without ever having a bed left unseen.</summary>
    public bool LeftUnseen => Labels.Outcome switch
    {
        Outcome.LeftUnseen => true,
        Outcome.Finished or Outcome.NotLeft => false,
        _ => Admission is null,
    };
}
