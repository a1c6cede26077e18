using Hospital.DecisionEngine.Promotion;
using NodaTime;

namespace Hospital;

/// <summary>How an <see cref="InMemoryEngine"/> starts.</summary>
public sealed class InMemoryEngineOptions
{
    /// <summary>The time that its clock shows at first.</summary>
    public required Instant Start { get; set; }

    /// <summary>Without one, a policy that needs training gives way to today's practice.</summary>
    internal IPolicyTrainer? Trainer { get; set; }
}
