using System.Collections.Immutable;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>What a <see cref="ShiftTracker"/> must remember over a restart.</summary>
/// <param name="Current">The shift that is on.</param>
/// <param name="Plan">Its plan; null if it began before the engine did, and so has the usual split.</param>
/// <param name="Coming">Rosters of shifts that have not started.</param>
internal sealed record ShiftState(Shift Current, NurseAssignment? Plan, ImmutableArray<ShiftChange> Coming);

/// <summary>A shift, and who is on it.</summary>
/// <param name="Start">Null before the first shift of a unit that lists none.</param>
/// <param name="Nurses">Null where nurses set no limit.</param>
/// <param name="Roster">The event that replaced the site file's number, if one did.</param>
internal sealed record Shift(Instant? Start, int? Nurses, ShiftChange? Roster);
