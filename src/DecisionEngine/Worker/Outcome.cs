namespace Hospital.DecisionEngine.Worker;

/// <summary>The ways in which the engine can answer an event.</summary>
public enum Outcome
{
    /// <summary>It is stored and applied.</summary>
    Stored,

    /// <summary>Its id was stored before, and nothing changed.</summary>
    Duplicate,

    /// <summary>It is kept among the rejections, and nothing changed.</summary>
    Rejected,
}
