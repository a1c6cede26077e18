namespace Hospital.Adapters.Sql;

/// <summary>Why a snapshot is kept. These numbers are stored, in the column <c>kept</c>.</summary>
internal static class SnapshotRole
{
    /// <summary>It makes a restart quick, and the next snapshot replaces it.</summary>
    public const int Latest = 0;

    /// <summary>The first of its day, at which retention can cut.</summary>
    public const int Daily = 1;

    /// <summary>The one daily snapshot after which retention has left every entry.</summary>
    public const int Base = 2;
}
