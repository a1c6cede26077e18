using System.Globalization;
using NodaTime;

namespace Hospital.Policies.Input;

/// <summary>The small pieces that messages and reasons share.</summary>
internal static class MessageText
{
    private const int MaxQuoteLength = 60;
    private const char ReplacementCharacter = '\uFFFD';

    // A word counts as a misspelling within this many edits, or one edit for so many of its letters if that is more.
    private const int EditsAlwaysAllowed = 2;
    private const int LettersPerEdit = 3;

    /// <summary>Quotes a user's text, shortened, with nothing in it that a terminal or a log would act on.</summary>
    public static string Quote(string text)
    {
        var shortened = text.Length > MaxQuoteLength ? text[..MaxQuoteLength] + "…" : text;
        return $"\"{Printable(shortened)}\"";
    }

    /// <summary>Replaces each control character.</summary>
    public static string Printable(string text)
    {
        if (!text.Any(char.IsControl))
            return text;

        return string.Concat(text.Select(character => char.IsControl(character) ? ReplacementCharacter : character));
    }

    /// <summary>A number with its noun: "1 bed", "1,200 beds".</summary>
    public static string Count(long count, string one, string? many = null)
    {
        var noun = count == 1 ? one : many ?? one + "s";
        return string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}");
    }

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string Or(IEnumerable<string> choices)
    {
        var all = choices.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} or {all[^1]}";
    }

    /// <summary>"an Urgent", "a Class 3".</summary>
    public static string WithArticle(string noun) => noun is [var first, ..] && "AEIOUaeiou".Contains(first) ? $"an {noun}" : $"a {noun}";

    public static string Number(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    /// <summary>A length of time as a nurse would say it: "45 min", "2 h 5 min", "3 days".</summary>
    public static string Minutes(double minutes)
    {
        var wholeMinutes = (long)minutes;
        if (wholeMinutes < NodaConstants.MinutesPerHour)
            return $"{wholeMinutes} min";

        var days = wholeMinutes / NodaConstants.MinutesPerDay;
        if (days >= 2)
            return $"{days} days";

        var (hours, minutesOver) = Math.DivRem(wholeMinutes, NodaConstants.MinutesPerHour);
        return minutesOver == 0 ? $"{hours} h" : $"{hours} h {minutesOver} min";
    }

    /// <summary>The cure for a word that is not among <paramref name="known"/>: its likely spelling, or else the list.</summary>
    public static string Suggest(string word, IEnumerable<string> known)
    {
        var choices = known.ToList();
        if (LikelySpelling(word, choices) is { } spelling)
            return $"did you mean {Quote(spelling)}?";

        return $"use one of {Printable(string.Join(", ", choices))}.";
    }

    private static string? LikelySpelling(string word, List<string> choices)
    {
        var typed = word[..Math.Min(word.Length, MaxQuoteLength)];
        var nearest = choices.MinBy(choice => EditDistance(typed, choice));
        if (nearest is null)
            return null;

        var edits = EditDistance(typed, nearest);
        var maxEdits = Math.Max(EditsAlwaysAllowed, typed.Length / LettersPerEdit);
        return edits < typed.Length && edits <= maxEdits ? nearest : null;
    }

    /// <summary>Levenshtein distance, with upper and lower case alike.</summary>
    private static int EditDistance(string from, string to)
    {
        var target = to.ToUpperInvariant();

        // The edits that turn the letters read so far into each prefix of the target.
        var edits = Enumerable.Range(0, target.Length + 1).ToArray();
        foreach (var letter in from.ToUpperInvariant())
        {
            var diagonal = edits[0];
            edits[0]++;
            for (var length = 1; length <= target.Length; length++)
            {
                var byReplacing = letter == target[length - 1] ? diagonal : diagonal + 1;
                var byAddingOrDropping = 1 + Math.Min(edits[length], edits[length - 1]);
                diagonal = edits[length];
                edits[length] = Math.Min(byReplacing, byAddingOrDropping);
            }
        }

        return edits[^1];
    }
}
