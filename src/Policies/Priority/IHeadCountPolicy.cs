namespace Hospital.Policies.Priority;

/// <summary>A priority policy whose scores follow from the head counts alone, and never from waits, the time or chance.</summary>
internal interface IHeadCountPolicy : IPriorityPolicy;
