using NodaTime;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>The rates on which a round of training was based. Later data is compared with them to detect drift.</summary>
/// <param name="From">The start of the data that still describes the unit; null if there was too little.</param>
/// <param name="Classes">By id.</param>
internal sealed record DriftBaseline(Instant? From, IReadOnlyDictionary<string, ClassDriftBaseline> Classes);

internal sealed record ClassDriftBaseline(double ArrivalsPerHour, double StayHours);
