using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;

namespace Hospital.Adapters.Formats;

/// <summary>What the body of a message or request held.</summary>
/// <param name="Messages">One for each event, message or resource. If the whole is unreadable, that rejection is the only one.</param>
/// <param name="Unreadable">Why the whole could not be read, if it could not.</param>
internal readonly record struct ParsedBody(IReadOnlyList<ParsedMessage> Messages, RejectedMessage? Unreadable);
