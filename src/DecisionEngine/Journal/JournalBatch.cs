using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Journal;

/// <summary>What one transaction writes.</summary>
internal sealed class JournalBatch
{
    public List<JournalEntry> Entries { get; } = [];

    public List<StoredDecision> Decisions { get; } = [];

    public List<(Instant At, RejectedMessage Refusal)> Refusals { get; } = [];

    /// <summary>How many more times a feed has sent each thing that the site file does not map.</summary>
    public Dictionary<(string What, string Value), int> Unmapped { get; } = [];

    /// <summary>How far outlets have got.</summary>
    public Dictionary<string, long> Delivered { get; } = [];

    public SiteSnapshot? Snapshot { get; set; }

    public bool IsEmpty => Entries.Count == 0 && Refusals.Count == 0 && Unmapped.Count == 0 && Delivered.Count == 0 && Snapshot is null;
}
