namespace Hospital.DecisionEngine.Events;

/// <summary>A patient's needs or cohort change. The wait so far is kept.</summary>
public sealed class NeedsChange : NeedsEvent;
