using System.Collections.Frozen;

namespace Hospital.Policies.Sites;

/// <summary>What people call a site, unit or area to which the site file gives no <c>name</c>.</summary>
internal static class DisplayName
{
    private static readonly FrozenSet<string> Abbreviations = FrozenSet.Create(
        "amu", "ccu", "cdu", "ed", "er", "hdu", "icu", "itu", "micu", "nicu", "pacu", "picu", "sicu");

    /// <summary>"Fast track" for <c>fast-track</c>, and "ICU north" for <c>icu_north</c>.</summary>
    public static string Of(string id)
    {
        var words = id.Split(['-', '_'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0)
            return id;

        var name = string.Join(' ', words.Select(word => Abbreviations.Contains(word) ? word.ToUpperInvariant() : word));
        return char.ToUpperInvariant(name[0]) + name[1..];
    }
}
