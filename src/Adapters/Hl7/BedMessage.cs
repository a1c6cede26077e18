using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>A20: a bed's status.</summary>
/// <param name="Message">Around it.</param>
/// <param name="Place">Null if it is not one where patients stay.</param>
/// <param name="Meaning">Null for a code that nothing explains.</param>
internal sealed record BedMessage(MessageContext Message, StatedPlace? Place, BedCodeMeaning? Meaning) : IPendingMessage
{
    public static BedMessage Read(Hl7Segment bedStatus, MessageContext message)
    {
        var place = message.Place(bedStatus, field: 1, "NPU-1");
        if (!place.NamesRoomOrBed)
            throw new InvalidInputException("NPU-1 must name a room or a bed.");

        return new BedMessage(message, message.Rules.Locate(place, message.Notes), message.Codes.MeaningOfBedCode(bedStatus[2]));
    }

    public void Resolve(IFeedContext context)
    {
        Message.Notes.ReportTo(context);
        if (Meaning is null)
            context.Add(new RejectedMessage("NPU-2 must be one of C, H, I, K, O and U, or a code in the site file's feed.bedStatuses."));

        if (FeedCodes.StatusOf(Meaning) is not { } status || Place is not { Unit: not null, InBed: true })
            return;

        context.Add(new CapacityChange
        {
            Id = $"{Message.Id}/{AdtTrigger.BedStatus}/bed",
            At = TimeOfChange(context.Now),
            Unit = Place.Unit,
            Area = Place.Area,
            Bed = Place.Bed ?? Place.Room,
            Status = status,
        });
    }

    private Instant TimeOfChange(Instant? now)
    {
        var at = Message.Times.OccurredAt;
        return Message.Times.AreLocal && now is not null ? LocalTimes.NearestPass(at, Message.Rules.Zone, now.Value) : at;
    }
}
