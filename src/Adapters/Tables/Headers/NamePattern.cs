namespace Hospital.Adapters.Tables.Headers;

/// <summary>A family of column names: a stem, with any number of empty words around it, as in <c>ed_arrival_dt_tm</c>.</summary>
/// <remarks>Each list is one text, with spaces between its words. Names are compared in lower case, without punctuation.</remarks>
/// <param name="stems">Best first. A * stands for no stem at all.</param>
/// <param name="before">The words that may come before a stem.</param>
/// <param name="after">Those that may follow it.</param>
internal sealed class NamePattern(string stems, string before = "", string after = "")
{
    /// <summary>A longer cell is no name, and would be slow to take apart.</summary>
    public const int MaxNameLength = 80;

    private readonly string[] _stems = [.. Split(stems).Select(stem => stem.Trim('*'))];
    private readonly string[] _before = Split(before);
    private readonly string[] _after = Split(after);

    /// <summary>Each of the first words joined to each of the second, as a list of stems.</summary>
    public static string Pairs(string firsts, string seconds) =>
        string.Join(' ', Split(firsts).SelectMany(first => Split(seconds).Select(second => first + second)));

    /// <summary>From 0 for the best stem; null for a name that is not of this family.</summary>
    public int? RankOf(string normalisedName)
    {
        if (normalisedName.Length is 0 or > MaxNameLength)
            return null;

        var rank = Array.FindIndex(_stems, stem => IsBuiltOn(normalisedName, stem));
        return rank >= 0 ? rank : null;
    }

    private static string[] Split(string words) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsMadeOf(ReadOnlySpan<char> text, string[] words)
    {
        if (text.IsEmpty)
            return true;

        foreach (var word in words)
        {
            if (text.StartsWith(word) && IsMadeOf(text[word.Length..], words))
                return true;
        }

        return false;
    }

    private bool IsBuiltOn(string name, string stem)
    {
        var start = name.IndexOf(stem, StringComparison.Ordinal);
        return start >= 0 && IsMadeOf(name.AsSpan(0, start), _before) && IsMadeOf(name.AsSpan(start + stem.Length), _after);
    }
}
