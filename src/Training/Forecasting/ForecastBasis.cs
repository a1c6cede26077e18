using System.Text.Json.Serialization;

namespace Hospital.Training.Forecasting;

/// <summary>What a forecast learnt from.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ForecastBasis>))]
internal enum ForecastBasis
{
    /// <summary>The unit's own history.</summary>
    [JsonStringEnumMemberName("history")]
    History,

    /// <summary>The site file's model, as there is too little history.</summary>
    [JsonStringEnumMemberName("site-file")]
    SiteFile,
}
