namespace Hospital.Policies.Input;

/// <summary>A custom policy's answer cannot be read. The message goes into the decision, so it quotes nothing of the answer.</summary>
internal sealed class InvalidAnswerException(string message) : Exception(message);
