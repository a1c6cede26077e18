using Hospital.DecisionEngine.Status;
using Hospital.Policies.Sites;

namespace Hospital.Host.Board;

/// <summary>A patient who needs a bed in another unit, or outside the site.</summary>
/// <param name="Unit">Where they are.</param>
/// <param name="Patient">As they are there.</param>
/// <param name="Line">Their place in the queue of the unit that was asked, if it lists them.</param>
internal sealed record Boarder(Unit Unit, PatientStatus Patient, QueueLine? Line);
