using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Takes what one HL7 message or FHIR resource says into a transaction.</summary>
internal sealed class LiveFeedContext(JournalTransaction transaction, IJournal journal, DateTimeZone zone) : IFeedContext
{
    private const int PseudonymBytes = 8;

    private readonly List<Receipt> _receipts = [];

    /// <summary>A message about several things is rejected if any of them is, and a duplicate only if all of them are.</summary>
    public Receipt Receipt => _receipts.MaxBy(Precedence) ?? Receipt.Stored;

    public Instant? Now => transaction.Timeliness.Now;

    public void Add(ParsedMessage message) => _receipts.Add(transaction.ApplyOrReject(message));

    public void State(VisitStatement statement) => _receipts.Add(Store(statement));

    public void CountUnmapped(string what, string value)
    {
        var counts = transaction.Batch.Unmapped;
        var key = new UnmappedKey(what, value);
        counts[key] = counts.GetValueOrDefault(key) + 1;
    }

    public string Pseudonym(string identifier)
    {
        var hash = HMACSHA256.HashData(journal.PseudonymKey, Encoding.UTF8.GetBytes(identifier));
        return "h-" + Convert.ToHexStringLower(hash.AsSpan(0, PseudonymBytes));
    }

    private static int Precedence(Receipt receipt) => receipt.Outcome switch
    {
        Outcome.Rejected => 2,
        Outcome.Stored => 1,
        _ => 0,
    };

    private static string KeptFields(VisitStatement statement) => new JsonObject
    {
        ["id"] = statement.Id,
        ["at"] = statement.LatestTime().ToString(),
        ["visit"] = statement.Identifiers.Best(),
    }.ToJsonString();

    private Receipt Store(VisitStatement statement)
    {
        // A sending time in the future would make this the last word on its visit for as long.
        var timeliness = transaction.Timeliness;
        var sentAt = statement.SentAt > timeliness.Newest ? timeliness.Now : statement.SentAt;
        var received = statement with { SentAt = sentAt, ReceivedAt = timeliness.Now };

        var reconciler = new VisitReconciler(received, transaction.Statements, transaction);
        if (reconciler.IsDuplicate)
            return Receipt.Duplicate;

        if (timeliness.WhyUntimely(Instant.Max(sentAt, received.LatestTime()), () => reconciler.IsAboutPresentPatient) is { } cause)
            return transaction.ApplyOrReject(new RejectedMessage(cause, KeptFields(received)));

        foreach (var doubt in reconciler.Apply(zone, timeliness.Oldest))
            CountUnmapped(StatementNotes.DoubtCategory, doubt);

        return Receipt.Stored;
    }
}
