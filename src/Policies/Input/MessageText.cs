using System.Globalization;

namespace Hospital.Policies.Input;

/// <summary>The small pieces that messages and reasons share.</summary>
internal static class MessageText
{
    private const int LongestQuote = 60;

    /// <summary>Quotes a user's text, shortened, with nothing in it that a terminal or a log would act on.</summary>
    public static string Quote(string text) =>
        $"\"{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}\"";

    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? '\uFFFD' : c)) : text;

    public static string Count(long count, string one, string? many = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    public static string Number(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    /// <summary>A length of time as a nurse would say it: "45 min", "2 h 5 min", "3 days".</summary>
    public static string Minutes(double minutes) => (long)minutes switch
    {
        < 60 and var whole => $"{whole} min",
        >= 48 * 60 and var whole => $"{whole / (24 * 60)} days",
        var whole when whole % 60 == 0 => $"{whole / 60} h",
        var whole => $"{whole / 60} h {whole % 60} min",
    };

    /// <summary>The cure for a word that is not among <paramref name="known"/>: its likely spelling, or else the list.</summary>
    public static string Suggest(string word, IEnumerable<string> known)
    {
        var choices = known.ToList();
        var typed = word[..Math.Min(word.Length, LongestQuote)].ToUpperInvariant();
        var (nearest, edits) = choices
            .Select(choice => (Choice: choice, Edits: Edits(typed, choice.ToUpperInvariant())))
            .DefaultIfEmpty()
            .MinBy(candidate => candidate.Edits);
        return nearest is not null && edits < typed.Length && edits <= Math.Max(2, typed.Length / 3)
            ? $"did you mean {Quote(nearest)}?"
            : $"use one of {Printable(string.Join(", ", choices))}.";
    }

    /// <summary>Levenshtein distance.</summary>
    private static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= to.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + (letter == to[j - 1] ? 0 : 1), 1 + Math.Min(row[j], row[j - 1])));
        }

        return row[^1];
    }
}
