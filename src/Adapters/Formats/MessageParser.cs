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
    /// <param name="body">HL7 v2, FHIR or event JSON.</param>
    /// <param name="site">The site that it was sent to.</param>
    /// <param name="trace">The sender's W3C trace context.</param>
    public static ParsedBody Read(ReadOnlyMemory<byte> body, Site site, string? trace = null)
    {
        var messages = new List<ParsedMessage>(capacity: 1);
        var unreadable = ReadInto(messages, body, site);
        if (unreadable is not null)
            messages = [unreadable];
        if (trace is not null)
            messages = messages.ConvertAll(message => message with { Trace = trace });

        return new ParsedBody(messages, unreadable);
    }

    /// <returns>Why the whole could not be read, if it could not.</returns>
    private static RejectedMessage? ReadInto(List<ParsedMessage> messages, ReadOnlyMemory<byte> body, Site site)
    {
        // The reader of events is the one that rejects a body for its size.
        var isWithinLimit = body.Length <= JsonMessage.MaxBytes;
        if (isWithinLimit && Hl7Text.IsHl7(body.Span))
        {
            var rules = new FeedRules(site);
            messages.AddRange(Hl7Text.Messages(body.Span).Select(text => AdtReader.Read(text, rules)));
            return null;
        }

        if (isWithinLimit && FhirReader.IsFhir(body.Span))
            return new FhirReader(new FeedRules(site)).Read(body, messages);

        return JsonMessage.Read(body, new EventReader(site), messages);
    }
}
