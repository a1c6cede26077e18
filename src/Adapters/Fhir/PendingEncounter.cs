using System.Text.Json.Nodes;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>One version of an Encounter, whose identifiers are yet to be hidden and whose locations are yet to be looked up.</summary>
internal sealed class PendingEncounter(EncounterVersion version, FeedRules rules, FhirDirectory directory) : IPendingMessage
{
    /// <summary>Nothing is kept of the Encounter but its id.</summary>
    public static RejectedMessage Reject(string id, string cause)
    {
        var fields = new JsonObject();
        if (id.Length > 0)
            fields["encounter"] = id;

        return new RejectedMessage(cause, fields.ToJsonString());
    }

    public void Resolve(IFeedContext context)
    {
        var clock = new EncounterClock(version, context.Now);
        if (version.Status == EncounterStatus.NotBegun)
            context.CountUnmapped(IgnoredMessage.Category, "Encounter that is planned or unknown");
        else if (version.Status == EncounterStatus.Cancelled)
            context.State(Statement(StatementKind.CancelVisit, version.LastUpdated ?? context.Now ?? Instant.MaxValue, context));
        else if (clock.WrittenAt is { } writtenAt)
            context.State(VersionStatement(writtenAt, clock, context));
        else
            context.Add(Reject(version.Id, "the Encounter has no time in statusHistory, location.period, period or meta.lastUpdated."));

        version.Notes.ReportTo(context);
    }

    private VisitStatement VersionStatement(Instant writtenAt, EncounterClock clock, IFeedContext context)
    {
        var outline = Statement(StatementKind.Version, writtenAt, context);
        var statement = new EncounterStatement(version, rules, directory.Locations, clock).Complete(outline);
        if (version.Needs is { } needs)
            statement = statement with { Needs = needs.Reports(statement, rules.Map, directory, version.Notes) };

        // With no time of its own, the same content comes again when the patient goes back to a place.
        var mayBeReturn = statement is { Progress.IsDated: false, Place.Detail: not PlaceDetail.Guessed } && !version.IsFinished;
        return mayBeReturn && context.Now is { } now ? statement with { Id = $"{statement.Id}-{now.ToUnixTimeSeconds()}" } : statement;
    }

    private VisitStatement Statement(StatementKind kind, Instant writtenAt, IFeedContext context) => new()
    {
        Id = $"fhir-{version.Digest}",
        Kind = kind,
        Identifiers = new VisitIdentifiers(
            version.VisitNumber,
            Account: version.Id.Length > 0 ? version.Id : null,
            Patients: [.. version.Identifiers.Select(identifier => identifier.Hide(context))]),
        PartOf = PartOf(context),
        SentAt = writtenAt,
        At = writtenAt,
    };

    private string? PartOf(IFeedContext context)
    {
        if (version.PartOf is { } id)
            return id == version.Id ? null : id;

        return version.PartOfIdentifier is { } identifier ? new PlainPatientId(identifier, Issuer: "").Hide(context).Value : null;
    }
}
