using System.Text.Json.Nodes;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Adapters.Files;

/// <summary>Writes a unit's <c>classes</c> for a site file, from the labels in its events and in the requests to it.</summary>
internal static class ClassInference
{
    private const int ProtectedLevels = 2;
    private const int MaxStraysListed = 10;

    /// <returns>Null if no event has a class.</returns>
    public static JsonArray? Infer(string unit, IEnumerable<UnitEvent> events, List<string> notes)
    {
        var labels = events.SelectMany(unitEvent => LabelsIn(unitEvent, unit)).OfType<string>();
        var patientsByLabel = labels.CountBy(label => label, StringComparer.OrdinalIgnoreCase).ToDictionary();
        if (patientsByLabel.Count == 0)
            return null;

        if (TriageScale.Recognise(patientsByLabel) is { } scale)
            return RankByScale(unit, CommonestFirst(patientsByLabel), scale, notes);

        if (patientsByLabel.Count > Unit.MaxClasses)
        {
            throw new InvalidInputException(
                $"unit {unit} has {patientsByLabel.Count} different classes, and the limit is {Unit.MaxClasses}; "
                + "choose the right column with --map class=NAME.");
        }

        return RankByName(unit, patientsByLabel.Keys, notes);
    }

    private static IEnumerable<string?> LabelsIn(UnitEvent unitEvent, string unit) => unitEvent switch
    {
        Arrival { Class: { } label } => [label],
        Triage triage => [triage.Class],
        Admission { Class: { } label } => [label],
        BedRequest request when request.To == unit => [request.Class],
        CensusTaken census => census.PatientsByVisit.Values.Select(listed => listed.Entry.Class),
        _ => [],
    };

    private static IEnumerable<string> CommonestFirst(Dictionary<string, int> patientsByLabel) =>
        patientsByLabel.Keys.OrderByDescending(label => patientsByLabel[label]).ThenBy(label => label, StringComparer.Ordinal);

    /// <summary>Numbers come first, by their value.</summary>
    private static JsonArray RankByName(string unit, IEnumerable<string> labels, List<string> notes)
    {
        var ranked = labels
            .OrderBy(label => long.TryParse(label, out var number) ? number : long.MaxValue)
            .ThenBy(label => label, StringComparer.OrdinalIgnoreCase)
            .ToList();
        notes.Add(
            $"Warning: the classes of unit {unit} follow no known triage scale, so none is protected, and they are ranked by name: "
            + $"{string.Join(", ", ranked)}.");
        return [.. ranked.Select(label => new JsonObject { ["id"] = label })];
    }

    /// <summary>Each level in use becomes a class. Its first label is its id, and the others are its aliases.</summary>
    private static JsonArray RankByScale(string unit, IEnumerable<string> labels, TriageScale scale, List<string> notes)
    {
        var labelsByLevel = labels.ToLookup(scale.LevelOf);
        var levels = labelsByLevel.Select(group => group.Key).OfType<int>().Order().ToList();
        var ids = levels.Select(level => labelsByLevel[level].First());
        var untriaged = labelsByLevel[null].Where(TriageScale.MeansUntriaged).ToList();
        var strays = labelsByLevel[null].Except(untriaged).ToList();

        var note = $"The classes of unit {unit} were read as {scale.Name}, with the top {ProtectedLevels} levels protected: "
            + $"{string.Join(", ", ids)}.";
        if (untriaged.Count > 0)
            note += $" These count as needing triage: {string.Join(", ", untriaged)}.";

        notes.Add(note);
        if (strays.Count > 0)
            notes.Add(DescribeStrays(unit, strays));

        return [.. levels.Select(level => DescribeClass([.. labelsByLevel[level]], level, scale))];
    }

    private static string DescribeStrays(string unit, List<string> strays)
    {
        var rest = strays.Count > MaxStraysListed ? $", and {strays.Count - MaxStraysListed:N0} more" : "";
        return $"Warning: these classes of unit {unit} are not on its scale, and count as needing triage: "
            + $"{string.Join(", ", strays.Take(MaxStraysListed))}{rest}. If one is a real class, list the classes in a site file.";
    }

    private static JsonObject DescribeClass(string[] labels, int level, TriageScale scale)
    {
        var id = labels[0];
        var aliases = labels[1..];
        var description = new JsonObject { ["id"] = id, ["protected"] = level < ProtectedLevels };
        if (!char.IsAsciiDigit(id[0]))
            description["name"] = id;
        if (aliases.Length > 0)
            description["aliases"] = new JsonArray([.. aliases.Select(alias => (JsonNode)alias)]);
        if (scale.TargetMinutes.Length > 0)
            description["targetMinutes"] = scale.TargetMinutes[level];

        return description;
    }
}
