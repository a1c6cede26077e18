using NodaTime;

namespace Hospital.DecisionEngine.Intake;

/// <summary>A message whose events depend on what is known already, such as a cancellation. The site's one writer resolves it.</summary>
internal interface IPendingMessage
{
    /// <summary>When it was sent, if it says. Files are resolved in this order.</summary>
    Instant? SentAt => null;

    /// <summary>Works out its events, and adds each to the context.</summary>
    void Resolve(IFeedContext context);
}
