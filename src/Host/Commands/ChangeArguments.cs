using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Network;

namespace Hospital.Host.Commands;

/// <summary>The changes to a site that <c>simulate</c> is asked about.</summary>
internal sealed partial class ChangeArguments
{
    private const int MaxHoursEarlier = 23;

    private readonly Option<string?> _addBeds = CommonOptions.Text(
        "--add-beds", "UNIT=N,UNIT/AREA=N", "Simulates so many more beds, or fewer if negative. Nurses stay as they are.");

    private readonly Option<double?> _dischargeEarlier = CommonOptions.Number(
        "--discharge-earlier", "Moves every class's dischargeHours so many whole hours earlier.", min: 0, max: MaxHoursEarlier);

    public ChangeArguments(Command command)
    {
        command.Add(_addBeds);
        command.Add(_dischargeEarlier);
    }

    public Site Apply(ParseResult parsed, Site site)
    {
        foreach (var change in parsed.GetValue(_addBeds)?.Split(',') ?? [])
            site = AddBeds(site, change);

        if (parsed.GetValue(_dischargeEarlier) is not { } hours)
            return site;
        if (!double.IsInteger(hours))
            throw new InvalidInputException($"--discharge-earlier is {MessageText.Number(hours)}; it must be a whole number of hours.");

        return site.WithEarlierDischarges((int)hours);
    }

    private static Site AddBeds(Site site, string change)
    {
        var match = BedChange().Match(change.Trim());
        if (!match.Success)
            throw new InvalidInputException($"--add-beds has {MessageText.Quote(change)}; it must be such as ward=2 or ed/main=-1.");

        var unit = site.RequiredUnit(match.Groups["unit"].Value);
        var area = match.Groups["area"].Success ? match.Groups["area"].Value : null;
        var beds = int.Parse(match.Groups["beds"].Value, CultureInfo.InvariantCulture);
        if (beds > 0 && !unit.Nurses.IsEmpty)
            Output.Note($"Unit {unit.Id} keeps its nurses, so its added beds are used only as far as the ratios allow.");

        return site.WithAddedBeds(unit, area, beds);
    }

    [GeneratedRegex(@"\A(?<unit>[^/=]+)(/(?<area>[^=]+))?=(?<beds>[+-]?[0-9]{1,5})\z")]
    private static partial Regex BedChange();
}
