using Hospital.Adapters.Feeds;
using Hospital.Adapters.Fhir;
using Hospital.Adapters.Hl7;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Sites;

namespace Hospital.Adapters.Formats;

/// <summary>Reads the body of a message or request, of whichever kind its content shows it to be.</summary>
internal static class MessageParser
{
    /// <returns>A reading for each event, message or resource in it. If the whole is unreadable, that is its one reading.</returns>
    public static (IReadOnlyList<ParsedMessage> Readings, RejectedMessage? Unreadable) Read(ReadOnlyMemory<byte> body, Site site, string? trace = null)
    {
        var readings = new List<ParsedMessage>(1);
        RejectedMessage? unreadable = null;
        if (body.Length <= JsonMessage.MostBytes && Hl7Text.Is(body.Span))
            readings.AddRange(Hl7Text.Messages(body.Span).Select(text => AdtReader.Read(text, new FeedRules(site))));
        else if (body.Length <= JsonMessage.MostBytes && FhirReader.Is(body.Span))
            unreadable = new FhirReader(new FeedRules(site)).Read(body, readings);
        else
            unreadable = JsonMessage.Read(body, new EventReader(site), readings);

        if (unreadable is not null)
            readings = [unreadable];
        return (trace is null ? readings : readings.ConvertAll(reading => reading with { Trace = trace }), unreadable);
    }
}
