using System.Collections.Immutable;
using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>A site's state after one entry. It only saves time: one that was made under other rules is ignored.</summary>
/// <param name="Position">The last entry that it includes.</param>
/// <param name="At">That entry's time.</param>
/// <param name="Epoch">From the last start.</param>
/// <param name="SetupPosition">The entry that holds the site file and the policies.</param>
/// <param name="Units">Also those that the site file no longer lists, in case it lists them again.</param>
/// <param name="MarksStale">From the last start.</param>
/// <param name="Clock">Null if it has never jumped ahead.</param>
/// <param name="LastBoarderEventAt">Null if the site has never had a request.</param>
internal sealed record SiteSnapshot(
    long Position,
    Instant At,
    string Epoch,
    long SetupPosition,
    ImmutableArray<UnitSnapshot> Units,
    bool MarksStale = false,
    ClockRecord? Clock = null,
    Instant? LastBoarderEventAt = null)
{
    /// <summary>The feed's own word on the time.</summary>
    public Instant? LastEventAt() => Units.Max(unit => unit.LastEventAt);
}

/// <summary>All that a <see cref="UnitEngine"/> must remember. It is in the feed's words, so it holds under any site file.</summary>
internal sealed record UnitSnapshot(
    string Id,
    long Sequence,
    ImmutableArray<Stay> Stays,
    ImmutableArray<CapacityChange> Capacity,
    Instant? LastCensusAt = null,
    Instant? LastEventAt = null,
    PatientPriority? Priority = null,
    ShiftState? Shifts = null,
    Instant? PriorityDue = null,
    long ChallengerSequence = 0,
    PatientPriority? ChallengerPriority = null,
    Scorecard? Scorecard = null,
    SavedSpells? Spells = null,
    ImmutableArray<ShiftNurses>? Nurses = null,
    ImmutableArray<string>? Aliases = null,
    Instant? RenamedAt = null,
    ForecastMade? Forecast = null)
{
    public static UnitSnapshot Empty(string id) => new(id, Sequence: 0, Stays: [], Capacity: []);
}
