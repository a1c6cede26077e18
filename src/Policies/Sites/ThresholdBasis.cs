using System.Text.Json.Serialization;

namespace Hospital.Policies.Sites;

/// <summary>Whose head count a threshold watches.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ThresholdBasis>))]
internal enum ThresholdBasis
{
    /// <summary>The classes with a wait limit (the paper's vertical family).</summary>
    Urgent,

    /// <summary>The rest (its horizontal family).</summary>
    Other,

    /// <summary>Every class.</summary>
    Total,
}
