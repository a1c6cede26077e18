namespace Hospital.Training.Shadow;

/// <summary>The judged period's real figures.</summary>
internal sealed record Observed(
    int Visits, double MeanWaiting, double MeanInBed, int PeakPresent, OrderedDictionary<string, ObservedClass> Classes);

/// <summary>Waits are over those who got a bed. The share within target is null for a class that has no target.</summary>
internal sealed record ObservedClass(
    int Visits, double VisitMinutes, double WaitMinutes, double Wait90Minutes, double? WithinTargetShare, double LeftShare);
