using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads what a site file says of needs and cohorts.</summary>
internal static class NeedsReader
{
    /// <summary>In one unit.</summary>
    public const int MaxEquipment = 32;

    private const int MaxCohorts = 16;
    private const double ShareRounding = 0.011;

    public static ImmutableArray<string> ReadCohorts(JsonCursor? json) => ReadWords(json, MaxCohorts);

    public static ImmutableArray<string> ReadEquipment(JsonCursor? json)
    {
        var equipment = ReadWords(json, MaxEquipment);
        if (equipment.Contains(NeedVocabulary.Alone, StringComparer.OrdinalIgnoreCase))
            throw json!.Value.Error("has \"alone\", which is not equipment; remove it, since any empty room suits that need.");

        return equipment;
    }

    public static ImmutableArray<Share> ReadNeedShares(JsonCursor? json)
    {
        if (json is not { } shares)
            return [];

        SiteReader.RequireDistinct(shares, shares.Keys());
        return [.. shares.Keys().Select(name => new Share(name, shares.Required(name).Number(0, 1)))];
    }

    public static ImmutableArray<Share> ReadCohortShares(JsonCursor? json)
    {
        var shares = ReadNeedShares(json);
        var sum = shares.Sum(share => share.Fraction);
        if (json is { } given && Math.Abs(sum - 1) > ShareRounding)
            throw given.Error($"adds up to {MessageText.Number(sum)}; the shares must add up to 1.");

        return [.. shares.Select(share => share with { Fraction = share.Fraction / sum })];
    }

    /// <summary>A class may name what another unit declares, so its shares are checked once all the units are read.</summary>
    public static NeedVocabulary ReadVocabulary(JsonCursor unitList, ImmutableArray<Unit> units)
    {
        var vocabulary = new NeedVocabulary(units);
        var classLists = unitList.Items(units.Length, unit => unit["classes"]);
        foreach (var patientClass in classLists.SelectMany(list => list?.Items(Unit.MaxClasses, item => item) ?? []))
        {
            RequireDeclared(patientClass["needs"], vocabulary.Needs, "no bed of the site has; add it to a bed's \"has\"");
            RequireDeclared(patientClass["cohorts"], vocabulary.Cohorts, "no unit lists; add it to the unit's \"cohorts\"");
        }

        return vocabulary;
    }

    private static void RequireDeclared(JsonCursor? shares, IReadOnlySet<string> declared, string causeAndCure)
    {
        if (shares?.Keys().FirstOrDefault(name => !declared.Contains(name)) is { } unknown)
            throw shares.Value.Error($"has {MessageText.Quote(unknown)}, which {causeAndCure}, or remove it.");
    }

    private static ImmutableArray<string> ReadWords(JsonCursor? json, int max)
    {
        if (json is not { } list)
            return [];

        var words = list.Items(max, word => word.Text());
        SiteReader.RequireDistinct(list, words);
        if (words.Contains(NeedVocabulary.Unknown, StringComparer.OrdinalIgnoreCase))
            throw list.Error("has \"unknown\", which stands for whatever the site does not declare; use another word.");

        return words;
    }
}
