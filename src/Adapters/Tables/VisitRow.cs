namespace Hospital.Adapters.Tables;

/// <summary>One row of a visit table, with its names and times still as they were written.</summary>
internal sealed class VisitRow
{
    /// <summary>Where it starts.</summary>
    public required int Line { get; init; }

    /// <summary>The table's id for it, if there is one.</summary>
    public required string? Visit { get; init; }

    public required string? Unit { get; init; }

    /// <summary>Another table may fill it in.</summary>
    public required string? Class { get; set; }

    public required string? Area { get; init; }

    /// <summary>Null where the table gives no outcome.</summary>
    public required bool? LeftUnseen { get; init; }

    public required VisitTimes Times { get; init; }
}
