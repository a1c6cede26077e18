using Hospital.DecisionEngine.Statements;
using NodaTime;

namespace Hospital.DecisionEngine.Intake;

/// <summary>What an <see cref="IPendingMessage"/> needs of its site, and where what it says goes.</summary>
internal interface IFeedContext
{
    /// <summary>Null when the messages are read from a file of past ones.</summary>
    Instant? Now { get; }

    /// <summary>Takes an event or a rejection.</summary>
    void Add(ParsedMessage message);

    /// <summary>Takes what a message says of a visit.</summary>
    void State(VisitStatement statement);

    /// <summary>Counts a place, a code or a kind of message that the site file says nothing of.</summary>
    void CountUnmapped(string what, string value);

    /// <summary>A stand-in for an identifier that must not be kept, which is the same each time.</summary>
    string Pseudonym(string identifier);
}
