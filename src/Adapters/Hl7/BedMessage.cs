using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>A20: a bed's status.</summary>
internal sealed record BedMessage(AdtHeader Header, (string Unit, string Room, string Bed) Place, string Status, FeedRules Rules) : IPendingMessage
{
    public Instant? SentAt => Header.SentAt;

    public void Resolve(IFeedContext context)
    {
        BedStatus? status = Status.ToUpperInvariant() switch
        {
            "U" or "O" => BedStatus.Open,
            "H" => BedStatus.Cleaning,
            "C" or "I" or "K" => BedStatus.Closed,
            _ => null,
        };
        if (status is null || Place.Room + Place.Bed == "")
            context.Add(new RejectedMessage("NPU-1 must name a room or a bed, and NPU-2 must be one of C, H, I, K, O and U."));
        else if (Rules.Locate(Place.Unit, Place.Room, Place.Bed, context) is { Unit: { } unit, InBed: true } where)
            context.Add(new CapacityChange
            {
                Id = $"{Header.Id}/A20/bed",
                At = Header.OccurredAt,
                Unit = unit,
                Area = where.Area,
                Bed = where.Bed ?? Place.Room,
                Status = status,
            });
    }
}
