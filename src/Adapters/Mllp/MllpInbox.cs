using System.Diagnostics;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Hl7;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Mllp;

/// <summary>Gives each message of a frame to its site, and answers only once it is stored.</summary>
internal sealed class MllpInbox(SiteWorkers workers, IClock clock)
{
    // Fields of the MSH segment.
    private const int SendingFacility = 4;
    private const int ReceivingFacility = 6;
    private const int VersionId = 12;

    private const int BytesPerMegabyte = 1024 * 1024;

    /// <param name="frame">Without its marks.</param>
    /// <param name="oversized">It is only the start of a frame that passed the limit.</param>
    /// <param name="cancellationToken">Ends the waiting, but the messages may still be stored.</param>
    /// <returns>The acknowledgements, in the frame's own encoding.</returns>
    public async Task<List<byte[]>> AnswerAsync(byte[] frame, bool oversized, CancellationToken cancellationToken)
    {
        var acknowledgements = new List<byte[]>();

        // A frame with no message in it is answered too.
        foreach (var text in Hl7Text.Messages(frame).DefaultIfEmpty(""))
        {
            var message = ParseOrNull(text);
            var reply = await StoreAsync(text, message, oversized, cancellationToken).ConfigureAwait(false);

            var acknowledgement = Acknowledgement.For(message, reply.Code, reply.Cause, clock.GetCurrentInstant());
            if (acknowledgement is not null)
                acknowledgements.Add(Hl7Text.EncodingOf(frame).GetBytes(acknowledgement));
        }

        return acknowledgements;
    }

    private static Hl7Message? ParseOrNull(string text)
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

    /// <summary>The rejection of a message that is not even to be read; null for any other.</summary>
    private static RejectedMessage? RejectIfUnsupported(Hl7Message? message, bool oversized)
    {
        if (oversized)
            return Reject(message, $"the message is over the limit of {Hl7Text.MaxMessageLength / BytesPerMegabyte} MB.");

        var version = message?.Header[VersionId];
        if (!string.IsNullOrEmpty(version) && !version.StartsWith('2'))
            return Reject(message, "MSH-12 is not a version of HL7 v2.");

        return null;
    }

    private static RejectedMessage Reject(Hl7Message? message, string cause) =>
        message is null ? new RejectedMessage(cause) : new RejectedMessage(cause, Hl7Redactor.Redact(message));

    private static async Task<Reply> SubmitAsync(
        SiteWorker worker, ParsedMessage message, AckCode codeIfRejected, CancellationToken cancellationToken)
    {
        try
        {
            var receipts = await worker.SubmitAsync([message], cancellationToken).ConfigureAwait(false);
            var receipt = receipts[0];
            return new Reply(receipt.Outcome == Outcome.Rejected ? codeIfRejected : AckCode.Accepted, receipt.Cause);
        }
        catch (JournalException)
        {
            return new Reply(AckCode.Refused, "The journal is unavailable. Send the message again.");
        }
    }

    private async Task<Reply> StoreAsync(string text, Hl7Message? message, bool oversized, CancellationToken cancellationToken)
    {
        var worker = FindWorker(message);
        if (worker is null)
            return new Reply(AckCode.Refused, "Neither MSH-6 nor MSH-4 is the feed.facility or the id of a site here.");

        using var activity = Telemetry.StartActivity("receive", ActivityKind.Consumer, parent: null);
        var unsupported = RejectIfUnsupported(message, oversized);
        var parsed = unsupported is null ? AdtReader.Read(text, new FeedRules(worker.Site)) : unsupported;

        // HL7 tells an error in a message's content from the refusal of one that cannot be read at all.
        var isReadable = message is not null && unsupported is null;
        var codeIfRejected = isReadable ? AckCode.Error : AckCode.Refused;

        return await SubmitAsync(worker, parsed with { Trace = activity?.Id }, codeIfRejected, cancellationToken).ConfigureAwait(false);
    }

    private SiteWorker? FindWorker(Hl7Message? message)
    {
        if (workers.All is [var onlyWorker])
            return onlyWorker;

        if (message is null)
            return null;

        return FindWorkerOf(message.Header[ReceivingFacility]) ?? FindWorkerOf(message.Header[SendingFacility]);
    }

    private SiteWorker? FindWorkerOf(string? facility)
    {
        foreach (var worker in workers.All)
        {
            var facilityOfSite = worker.Site.Feed.Facility ?? worker.Site.Id;
            if (facilityOfSite.Equals(facility, StringComparison.OrdinalIgnoreCase))
                return worker;
        }

        return null;
    }

    private readonly record struct Reply(AckCode Code, string? Cause);
}
