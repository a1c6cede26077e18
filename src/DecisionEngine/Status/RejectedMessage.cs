namespace Hospital.DecisionEngine.Status;

/// <param name="Cause">The place, the cause and the cure.</param>
/// <param name="Fields">A JSON object of what may be kept of the message.</param>
internal sealed record RejectedMessage(string Cause, string Fields = "{}");
