using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Files;

/// <summary>Resolves the HL7 and FHIR of some files in the order in which they were sent, as the live writer would have.</summary>
internal sealed class PendingMessageResolver : IFeedContext
{
    private const int MostNamed = 30;

    private readonly EventIndex _history = new();
    private readonly Dictionary<string, List<string>> _units = [];
    private readonly Dictionary<string, string> _pseudonyms = [];
    private readonly Dictionary<(string What, string Value), int> _unmapped = [];
    private (FileImport File, int Line) _source;

    public IEventHistory History => _history;

    public Instant? Now => null;

    /// <returns>Notes on what the site file does not map.</returns>
    public static IEnumerable<string> Resolve(IEnumerable<FileImport> files)
    {
        var resolver = new PendingMessageResolver();
        foreach (var (file, line, draft) in files.SelectMany(file => file.Drafts, (file, each) => (file, each.Line, each.Draft))
            .OrderBy(each => each.Draft.SentAt))
        {
            resolver._source = (file, line);
            draft.Resolve(resolver);
        }

        return resolver._unmapped.GroupBy(each => each.Key.What).Select(kind =>
            (kind.Key.StartsWith("ignored", StringComparison.Ordinal)
                ? "Ignored, having no bearing on beds: "
                : $"The site file maps no such {kind.Key}: ")
            + string.Join(
                ", ",
                kind.OrderByDescending(each => each.Value).Take(MostNamed)
                    .Select(each => $"{MessageText.Quote(each.Key.Value)} ({each.Value:N0})"))
            + (kind.Count() > MostNamed ? $", and {kind.Count() - MostNamed:N0} more." : "."));
    }

    public IEnumerable<string> UnitsOf(string visit) => _units.GetValueOrDefault(visit) ?? [];

    public Stay? OpenStay(string unit, string visit) =>
        StayRules.Fold(visit, _history.Standing(new EventKey(EventKeyKind.Visit, unit, visit)), (_, _) => null);

    public void Add(ParsedMessage reading)
    {
        if (reading.Event is { } read && _history.Add(read) && read is VisitEvent { Visit: var visit })
        {
            _units.TryAdd(visit, []);
            if (!_units[visit].Contains(read.Unit!))
                _units[visit].Add(read.Unit!);
        }

        _source.File.Add(reading, _source.Line);
    }

    public void CountUnmapped(string what, string value) => _unmapped[(what, value)] = _unmapped.GetValueOrDefault((what, value)) + 1;

    // Nothing outlives the command, so numbering them needs no key.
    public string Pseudonym(string identifier) =>
        _pseudonyms.TryGetValue(identifier, out var known) ? known : _pseudonyms[identifier] = $"unnumbered-{_pseudonyms.Count + 1}";
}
