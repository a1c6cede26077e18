using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>How a <see cref="PolicyAction"/> is written, for people and in JSON.</summary>
internal static class PolicyActions
{
    public static string Word(this PolicyAction action) =>
        action == PolicyAction.RolledBack ? "rolled back" : action.ToString().ToLowerInvariant();

    internal sealed class Converter() : JsonStringEnumConverter<PolicyAction>(JsonNamingPolicy.CamelCase);
}
