namespace Hospital.Adapters.Tables;

/// <summary>What a row of a table stands for.</summary>
internal enum TableShape
{
    /// <summary>A visit, or a stay in a ward.</summary>
    Visits,

    /// <summary>An activity of a visit, with one time or two.</summary>
    Log,

    /// <summary>A move to a place, which ends the stay before it.</summary>
    Moves,
}
