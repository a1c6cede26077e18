using System.Text.Json.Serialization;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>What a policy was judged on.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Evidence>))]
internal enum Evidence
{
    /// <summary>Simulated patients alone, so that it is unproven.</summary>
    [JsonStringEnumMemberName("model")]
    Model,

    /// <summary>The unit's own history too.</summary>
    [JsonStringEnumMemberName("history")]
    History,
}
