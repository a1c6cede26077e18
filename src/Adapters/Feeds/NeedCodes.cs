using System.Collections.Immutable;
using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Settings;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>Turns a sender's codes for needs and cohorts into the site's words. The codes are health data, and go no further.</summary>
internal static class NeedCodes
{
    /// <param name="source">Where the values are from.</param>
    /// <param name="values">Each in all its spellings: codes, then their wordings.</param>
    /// <param name="notes">Learns that a code is not mapped, and not which.</param>
    public static string[] WordsOf(this NeedSource source, IEnumerable<IReadOnlyList<string>> values, MessageNotes notes)
    {
        var words = NeedReport.Sorted(values.SelectMany(spellings => MeaningOf(source, spellings)));
        if (words.Contains(NeedVocabulary.Unknown))
            notes.Doubt($"a code was not in {source.Path}.codes, and was read as unknown");

        return words;
    }

    public static NeedReport Report(this NeedSource source, IReadOnlyList<string> words, Instant at) =>
        new(source.Name, source.GivesCohort, words, at);

    private static ImmutableArray<string> MeaningOf(NeedSource source, IReadOnlyList<string> spellings) =>
        spellings.FirstOrDefault(source.Codes.ContainsKey) is { } code ? source.Codes[code] : [NeedVocabulary.Unknown];
}
