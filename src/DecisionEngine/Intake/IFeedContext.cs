using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.DecisionEngine.Intake;

/// <summary>What an <see cref="IPendingMessage"/> can look up, and where its events go.</summary>
internal interface IFeedContext
{
    IEventHistory History { get; }

    /// <summary>Null when the messages are read from a file of past ones.</summary>
    Instant? Now { get; }

    /// <summary>At least every unit in which a visit has events.</summary>
    IEnumerable<string> UnitsOf(string visit);

    Stay? OpenStay(string unit, string visit);

    /// <summary>Takes an event or a rejection. It has taken effect by the time that this returns.</summary>
    void Add(ParsedMessage message);

    /// <summary>Counts a place, a code or a kind of message that the site file says nothing of.</summary>
    void CountUnmapped(string what, string value);

    /// <summary>A stand-in for an identifier that must not be kept, which is the same each time.</summary>
    string Pseudonym(string identifier);
}
