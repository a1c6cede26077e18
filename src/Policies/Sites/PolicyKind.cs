using System.Text.Json.Serialization;

namespace Hospital.Policies.Sites;

/// <summary>Which of the two decisions a policy makes.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<PolicyKind>))]
internal enum PolicyKind
{
    [JsonStringEnumMemberName("priority")]
    Priority,

    [JsonStringEnumMemberName("staffing")]
    Staffing,
}
