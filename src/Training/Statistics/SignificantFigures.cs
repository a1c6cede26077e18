using System.Globalization;
using System.Text.Json.Nodes;

namespace Hospital.Training.Statistics;

/// <summary>Estimates are written with three figures, which is all that they are good for.</summary>
internal static class SignificantFigures
{
    public static double Round(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static JsonArray RoundedArray(IEnumerable<double> values) => [.. values.Select(value => (JsonNode)Round(value))];
}
