namespace Hospital.Adapters.Tables.Rows;

/// <summary>What a row says in words. A table repeats a few of these many times over.</summary>
internal sealed record RowLabels(string? Unit, string? Class, string? Area, string? Activity, Outcome Outcome)
{
    /// <summary>With what it lacks taken from another.</summary>
    public RowLabels Or(RowLabels other) =>
        new(Unit ?? other.Unit, Class ?? other.Class, Area ?? other.Area, Activity, Outcome > other.Outcome ? Outcome : other.Outcome);
}
