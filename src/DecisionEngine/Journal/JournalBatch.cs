using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Journal;

/// <summary>What one transaction writes.</summary>
internal sealed class JournalBatch
{
    public List<JournalEntry> Entries { get; } = [];

    public List<StoredDecision> Decisions { get; } = [];

    public IReadOnlyList<VisitStatement> Statements { get; set; } = [];

    public List<NewRejection> Rejections { get; } = [];

    /// <summary>How many more times a feed has sent each thing that the site file does not map.</summary>
    public Dictionary<UnmappedKey, int> Unmapped { get; } = [];

    /// <summary>By sink, the number of the last decision that it has taken.</summary>
    public Dictionary<string, long> Delivered { get; } = [];

    /// <summary>A new site file is taken up, which may have mapped what was unmapped so far.</summary>
    public bool ChangesSiteFile { get; set; }

    public SiteSnapshot? Snapshot { get; set; }

    public bool IsEmpty => Entries.Count + Statements.Count + Rejections.Count + Unmapped.Count + Delivered.Count == 0 && Snapshot is null;
}

/// <summary>A <see cref="Rejection"/> that the store has yet to number.</summary>
internal readonly record struct NewRejection(Instant At, RejectedMessage Message);

/// <summary>An <see cref="UnmappedFeedValue"/> without its count.</summary>
internal readonly record struct UnmappedKey(string What, string Value);
