using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Files;

/// <summary>Counts the places, codes and kinds of message in some files that the site file says nothing of.</summary>
internal sealed class UnmappedValueCounts
{
    private const int MaxValuesListed = 30;

    private readonly OrderedDictionary<string, Dictionary<string, int>> _countsByCategory = [];

    public void Add(string category, string value)
    {
        if (!_countsByCategory.TryGetValue(category, out var counts))
        {
            counts = [];
            _countsByCategory[category] = counts;
        }

        counts[value] = counts.GetValueOrDefault(value) + 1;
    }

    /// <summary>One for each category, with its commonest values first, and then a warning for each doubt.</summary>
    public List<string> ToNotes()
    {
        var unmapped = _countsByCategory.Where(category => category.Key != StatementNotes.DoubtCategory);
        var doubts = _countsByCategory.GetValueOrDefault(StatementNotes.DoubtCategory) ?? [];
        return
        [
            .. unmapped.Select(category => Describe(category.Key, category.Value)),
            .. doubts.Select(doubt => $"Warning: {doubt.Key} ({MessageText.Count(doubt.Value, "time")})."),
        ];
    }

    private static string Describe(string category, Dictionary<string, int> counts)
    {
        var heading = category == IgnoredMessage.Category ? "Ignored, having no bearing on beds" : $"The site file maps no such {category}";
        var commonest = counts.OrderByDescending(count => count.Value).Take(MaxValuesListed);
        var listed = string.Join(", ", commonest.Select(count => $"{MessageText.Quote(count.Key)} ({count.Value:N0})"));
        var rest = counts.Count > MaxValuesListed ? $", and {counts.Count - MaxValuesListed:N0} more" : "";
        return $"{heading}: {listed}{rest}.";
    }
}
