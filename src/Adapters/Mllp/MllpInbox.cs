using System.Diagnostics;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Hl7;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Mllp;

/// <summary>Gives each message of a frame to its site, and answers only once it is stored.</summary>
internal sealed class MllpInbox(SiteWorkers workers, IClock clock)
{
    /// <returns>The acknowledgements, in the frame's own encoding.</returns>
    public async Task<List<byte[]>> AnswerAsync(byte[] frame, bool oversized, CancellationToken cancellationToken)
    {
        var answers = new List<byte[]>();
        foreach (var text in Hl7Text.Messages(frame).DefaultIfEmpty(""))
        {
            var message = Header(text);
            var (verdict, cause) = await StoreAsync(text, message, oversized, cancellationToken).ConfigureAwait(false);
            if (Acknowledgement.For(message, verdict, cause, clock.GetCurrentInstant()) is { } answer)
                answers.Add(Hl7Text.EncodingOf(frame).GetBytes(answer));
        }

        return answers;
    }

    private static Hl7Message? Header(string text)
    {
        try
        {
            return new Hl7Message(text);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private async Task<(AckCode, string?)> StoreAsync(string text, Hl7Message? message, bool oversized, CancellationToken cancellationToken)
    {
        string?[] facilities = [message?.Header[6], message?.Header[4]];
        var worker = workers.All is [var only] ? only : facilities
            .Select(facility => workers.All.FirstOrDefault(each =>
                (each.Site.Feed.Facility ?? each.Site.Id).Equals(facility, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(found => found is not null);
        if (worker is null)
            return (AckCode.Refused, "Neither MSH-6 nor MSH-4 is the feed.facility or the id of a site here.");

        var unsupported = oversized ? $"the message is over the limit of {Hl7Text.MostCharacters >> 20} MB."
            : message?.Header[12] is { Length: > 0 } version && !version.StartsWith('2') ? "MSH-12 is not a version of HL7 v2."
            : null;
        using var activity = Telemetry.Start("receive", ActivityKind.Consumer, parent: null);
        var reading = unsupported is null
            ? AdtReader.Read(text, new FeedRules(worker.Site))
            : new RejectedMessage(unsupported, message is null ? "{}" : Hl7Redactor.Of(message));
        try
        {
            var receipt = (await worker.SubmitAsync([reading with { Trace = activity?.Id }], cancellationToken).ConfigureAwait(false))[0];
            return (receipt.Outcome != Outcome.Rejected ? AckCode.Accepted
                : unsupported is null && message is not null ? AckCode.Error : AckCode.Refused, receipt.Cause);
        }
        catch (JournalException)
        {
            return (AckCode.Refused, "The journal is unavailable. Send the message again.");
        }
    }
}
