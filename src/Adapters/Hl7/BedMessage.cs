using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>A20: a bed's status.</summary>
internal sealed record BedMessage(AdtHeader Header, FeedPlace Place, string StatusCode, FeedRules Rules) : IPendingMessage
{
    public Instant? SentAt => Header.SentAt;

    public void Resolve(IFeedContext context)
    {
        var status = StatusOf(StatusCode);
        if (status is null || !Place.NamesRoomOrBed)
        {
            context.Add(new RejectedMessage("NPU-1 must name a room or a bed, and NPU-2 must be one of C, H, I, K, O and U."));
            return;
        }

        var location = Rules.Locate(Place, context);
        if (location is not { Unit: not null, InBed: true })
            return;

        context.Add(new CapacityChange
        {
            Id = AdtEventId.Of(Header.Id, AdtTrigger.BedStatus, "bed"),
            At = Header.OccurredAt,
            Unit = location.Unit,
            Area = location.Area,
            Bed = location.Bed ?? Place.Room,
            Status = status,
        });
    }

    // HL7 table 0116.
    private static BedStatus? StatusOf(string code) => code.ToUpperInvariant() switch
    {
        "U" or "O" => BedStatus.Open, // Unoccupied, occupied
        "H" => BedStatus.Cleaning, // Housekeeping
        "C" or "I" or "K" => BedStatus.Closed, // Closed, isolated, contaminated
        _ => null,
    };
}
