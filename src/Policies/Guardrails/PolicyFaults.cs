using Hospital.Policies.Input;

namespace Hospital.Policies.Guardrails;

/// <summary>What the guardrails make of an exception from a policy.</summary>
internal static class PolicyFaults
{
    public static bool IsFault(Exception error) => error is not OutOfMemoryException;

    public static string Describe(Exception error) => error is InvalidAnswerException ? error.Message : $"it threw {error.GetType().Name}.";
}
