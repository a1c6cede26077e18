using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Intake;

/// <summary>What a reader made of one message or row: an event whose unit is filled in, a refusal, or a draft.</summary>
internal readonly record struct ParsedMessage(UnitEvent? Event, RejectedMessage? Refusal, IPendingMessage? Draft = null)
{
    /// <summary>The sender's W3C trace context.</summary>
    public string? Trace { get; init; }

    public static implicit operator ParsedMessage(UnitEvent read) => new(read, null);

    public static implicit operator ParsedMessage(RejectedMessage refusal) => new(null, refusal);

    public static ParsedMessage Of(IPendingMessage draft) => new(null, null, draft);
}

/// <summary>A message whose events depend on what is known already, such as a cancellation. The site's one writer resolves it.</summary>
internal interface IPendingMessage
{
    /// <summary>When it was sent, if it says. Files are resolved in this order.</summary>
    Instant? SentAt => null;

    void Resolve(IFeedContext context);
}

/// <summary>What a draft can look up, and where its events go. Each takes effect before the next is added.</summary>
internal interface IFeedContext
{
    IEventHistory History { get; }

    /// <summary>Null for history.</summary>
    Instant? Now { get; }

    /// <summary>At least every unit in which a visit has events.</summary>
    IEnumerable<string> UnitsOf(string visit);

    Stay? OpenStay(string unit, string visit);

    void Add(ParsedMessage reading);

    /// <summary>Counts a place, a code or a kind of message that the site file says nothing of.</summary>
    void CountUnmapped(string what, string value);

    /// <summary>A stand-in for an identifier that must not be kept, which is the same each time.</summary>
    string Pseudonym(string identifier);
}
