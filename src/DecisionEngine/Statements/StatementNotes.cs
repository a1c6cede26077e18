using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>What reading some statements turned up, besides the stays.</summary>
internal sealed class StatementNotes
{
    /// <summary>What such notes are counted under, among the values that the site file does not map.</summary>
    public const string DoubtCategory = "doubt";

    /// <summary>Where a statement was not believed, or something had to be assumed.</summary>
    public List<Doubt> Doubts { get; } = [];

    /// <summary>The status of each bed that a patient left. The ids come from the statements, so each is stored once.</summary>
    public List<CapacityChange> BedChanges { get; } = [];

    public void Doubt(VisitStatement statement, string text) => Doubts.Add(new Doubt(statement.Id, text));

    /// <param name="statement">Of a transfer or a departure.</param>
    /// <param name="lastPlace">Where the patient was, for a statement that names no bed.</param>
    /// <param name="at">When they left it.</param>
    public void LeaveBed(VisitStatement statement, StatedPlace? lastPlace, Instant at)
    {
        var place = statement.BedLeft ?? lastPlace;
        if (statement.BedLeftStatus is not { } status || place is not { Unit: not null, InBed: true })
            return;
        if ((place.Bed ?? place.Room) is not { } bed)
            return;

        var id = $"{statement.Id}/bed";
        BedChanges.Add(new CapacityChange { Id = id, At = at, Unit = place.Unit, Area = place.Area, Bed = bed, Status = status });
    }

    /// <summary>A bed that the patient turns out not to have left is not being cleaned.</summary>
    public void ReturnToBed(VisitStatement cancellation, StatedPlace? place)
    {
        var last = BedChanges.FindLast(change => change.Unit == place?.Unit && change.Bed == (place?.Bed ?? place?.Room));
        if (last is { Status: not BedStatus.Open })
            LeaveBed(cancellation with { BedLeft = place, BedLeftStatus = BedStatus.Open }, place, Instant.Max(cancellation.SentAt, last.At));
    }
}

/// <summary>The text holds nothing from the message.</summary>
internal readonly record struct Doubt(string StatementId, string Text);
