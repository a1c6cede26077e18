using Hospital.DecisionEngine.Entries;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Engine;

/// <summary>
/// The units whose advice an engine could not follow, because the journal's was made by a custom policy that this program lacks.
/// Their patients are right, but their plans and sequences are not, until a setup or a start gives the sequences afresh.
/// </summary>
internal sealed class MissingCode
{
    private readonly Dictionary<string, string> _causeByUnit = [];

    public bool Any => _causeByUnit.Count > 0;

    /// <summary>Null for a unit whose advice was followed.</summary>
    public string? CauseIn(string unit) => _causeByUnit.GetValueOrDefault(unit);

    /// <summary>Takes in a configuration that comes into force.</summary>
    /// <param name="site">Its site file, with this program's custom policies.</param>
    /// <param name="configuration">From the journal.</param>
    /// <param name="startsAfresh">Nothing of the earlier advice carries over.</param>
    public void Note(Site site, SiteConfiguration configuration, bool startsAfresh)
    {
        if (startsAfresh)
            _causeByUnit.Clear();

        foreach (var unit in site.Units)
        {
            var settings = configuration.CustomPolicies().Where(setting => setting.Unit == unit.Id);
            var causes = settings.Select(setting => WhyMissing(unit, setting)).Concat(unit.IdAndAliases.Select(CauseIn));
            if (causes.FirstOrDefault(cause => cause is not null) is { } first)
                _causeByUnit[unit.Id] = first;
        }
    }

    private static string? WhyMissing(Unit unit, PolicySetting setting)
    {
        try
        {
            PolicyFile.Read(setting.File!, unit, setting.Kind);
            return null;
        }
        catch (InvalidInputException error)
        {
            return $"unit {unit.Id} ran {setting.Name}: {error.Message}";
        }
    }
}
