using System.Text.Json;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;

namespace Hospital.DecisionEngine.Replay;

/// <param name="Entries">Journal entries read.</param>
/// <param name="Decisions">Stored decisions.</param>
/// <param name="NotRecomputed">Those made under other rules.</param>
/// <param name="Differing">Decisions that differ, that are stored but not recomputed, or the reverse.</param>
/// <param name="Differences">The first few, in words.</param>
internal sealed record AuditResult(long Entries, long Decisions, long NotRecomputed, long Differing, IReadOnlyList<string> Differences);

/// <summary>Recomputes every decision from the first entry that retention has left whole, and compares it with what was stored.</summary>
internal static class Audit
{
    private const int MostDescribed = 20;

    public static AuditResult Run(IJournal journal, Action<long>? reached = null)
    {
        var engine = Recovery.Restore(journal, journal.Foundation());
        var (entries, decisions, notRecomputed, differing) = (0L, 0L, 0L, 0L);
        var differences = new List<string>();
        var made = new List<Decision>();
        foreach (var page in Recovery.Pages(journal, engine.Position))
        {
            var stored = journal.DecisionsOfEntries(engine.Position + 1, page[^1].Position);
            var byEntry = stored.ToLookup(decision => decision.Position);
            foreach (var entry in page)
            {
                if (entry.Position != engine.Position + 1)
                    Differ($"entry {engine.Position + 1} is missing.");
                made.Clear();
                engine.Apply(entry, journal.HistoryAt(entry.Position), made);
                if (entry.Rules == SiteEngine.Rules)
                    Compare(entry.Position, [.. byEntry[entry.Position]]);
                else
                    notRecomputed += byEntry[entry.Position].Count();
            }

            (entries, decisions) = (entries + page.Count, decisions + stored.Count);
            reached?.Invoke(engine.Position);
        }

        foreach (var orphan in journal.DecisionsOfEntries(engine.Position + 1, long.MaxValue))
            Differ($"decision {orphan.Id} is stored, but its entry {orphan.Position} is missing.");
        return new AuditResult(entries, decisions, notRecomputed, differing, differences);

        void Compare(long position, StoredDecision[] told)
        {
            for (var i = 0; i < Math.Max(told.Length, made.Count); i++)
            {
                if (i >= made.Count)
                    Differ($"entry {position}: decision {told[i].Id} is stored, but does not follow from the journal.");
                else if (i >= told.Length)
                    Differ($"entry {position}: decision {made[i].Id} follows from the journal, but is not stored.");
                else if (!Agree(told[i].Json, StoredDecision.Of(made[i], position).Json))
                    Differ($"entry {position}: decision {told[i].Id} differs from the one that follows from the journal.");
            }
        }

        void Differ(string how)
        {
            if (++differing <= MostDescribed)
                differences.Add(how);
        }
    }

    private static bool Agree(byte[] stored, byte[] recomputed)
    {
        try
        {
            return stored.AsSpan().SequenceEqual(recomputed)
                || JsonNode.DeepEquals(WithoutWording(JsonNode.Parse(stored)), WithoutWording(JsonNode.Parse(recomputed)));
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static JsonNode? WithoutWording(JsonNode? node)
    {
        if (node is JsonObject fields)
        {
            (fields["reason"] as JsonObject)?.Remove("text");
            (fields["fallback"] as JsonObject)?.Remove("cause");
        }

        foreach (var child in node as JsonArray ?? (node as JsonObject)?.Select(field => field.Value) ?? [])
            WithoutWording(child);
        return node;
    }
}
