using System.Collections.Immutable;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>A unit after the last commit.</summary>
/// <param name="Unit">Its id.</param>
/// <param name="Waiting">Patients who wait for a bed.</param>
/// <param name="InBed">Patients in a bed.</param>
/// <param name="Boarders">Patients who are here, and need a bed elsewhere.</param>
/// <param name="BlockedBeds">Free beds that nobody can have because of who is in their rooms.</param>
/// <param name="LastEventAt">Null before its first event.</param>
/// <param name="Fallbacks">A sentence for each policy that has given way to today's practice.</param>
internal sealed record UnitMetrics(
    string Unit, int Waiting, int InBed, int Boarders, int BlockedBeds, Instant? LastEventAt, ImmutableArray<string> Fallbacks);
