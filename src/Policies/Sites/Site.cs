using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using NodaTime;

namespace Hospital.Policies.Sites;

/// <summary>A checked site file.</summary>
/// <param name="Id">Names the site in routing keys, decision ids and the store.</param>
/// <param name="Zone">The zone of shifts, hourly rates, and times that have no offset.</param>
/// <param name="LateDays">How old a live event may be.</param>
/// <param name="Units">At least one.</param>
/// <param name="Text">The file as it was read, which is what the journal keeps.</param>
internal sealed record Site(string Id, DateTimeZone Zone, int LateDays, ImmutableArray<Unit> Units, string Text)
{
    /// <summary>What the board calls it.</summary>
    public required string Name { get; init; }

    /// <summary>Every decision is marked, and kept off the exchange of real ones.</summary>
    public required bool ShadowOnly { get; init; }

    /// <summary>How long the journal can be audited.</summary>
    public required int RetainDays { get; init; }

    /// <summary>
    /// After so long with no event, the board warns that a unit's advice may be stale. Null leaves it to the unit's arrivals.
    /// </summary>
    public required double? SilentAfterMinutes { get; init; }

    public required TrainingSettings Training { get; init; }

    public required FeedMap Feed { get; init; }

    public required NeedVocabulary Vocabulary { get; init; }

    public required Holidays Holidays { get; init; }

    /// <summary>When bed managers meet: at least once a day.</summary>
    public required ShiftSchedule Huddles { get; init; }

    /// <summary>They come from the program, and not from the file.</summary>
    public CustomRules CustomRules { get; private init; } = CustomRules.None;

    public Site WithCustomRules(CustomRules rules)
    {
        if (rules == CustomRules)
            return this;

        return this with { CustomRules = rules, Units = [.. Units.Select(unit => unit with { CustomRules = rules })] };
    }

    /// <summary>By its id or an alias.</summary>
    public Unit? FindUnit(string id)
    {
        foreach (var unit in Units)
        {
            if (unit.GoesBy(id))
                return unit;
        }

        return null;
    }

    /// <summary>The unit that the user named, or the site's only one.</summary>
    public Unit RequiredUnit(string? id)
    {
        if (id is null)
            return OnlyUnit();

        return FindUnit(id)
            ?? throw new InvalidInputException($"{MessageText.Quote(id)} is not a unit of site {Id}; {MessageText.Suggest(id, UnitIds())}");
    }

    private Unit OnlyUnit()
    {
        if (Units.Length != 1)
            throw new InvalidInputException($"the site has the units {string.Join(", ", UnitIds())}; choose one with --unit.");

        return Units[0];
    }

    private IEnumerable<string> UnitIds() => Units.Select(unit => unit.Id);
}
