using System.Text.Json.Nodes;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Visits;

namespace Hospital.Training.Fitting;

/// <summary>Estimates each class's <c>next</c>, and says which of a history's transfers the fitted file will model by it.</summary>
internal sealed class NextFit
{
    /// <summary>Shares are rounded down to so many parts, so that they never add up to more than 1.</summary>
    private const double ShareParts = 10_000;

    private readonly HashSet<string> _fittedUnits;
    private readonly bool _siteHasSeveralUnits;
    private readonly int _leftOut;

    /// <param name="site">What is stated.</param>
    /// <param name="fitted">The units that are being fitted.</param>
    /// <param name="transfers">Of the whole site.</param>
    public NextFit(Site site, IEnumerable<Unit> fitted, IReadOnlyList<Transfer> transfers)
    {
        _siteHasSeveralUnits = site.Units.Length > 1;
        _fittedUnits = [.. fitted.Select(unit => unit.Id)];
        Modelled = new Transfers(transfers.Where(IsModelled));
        _leftOut = transfers.Count - Modelled.All.Count;
    }

    public Transfers Modelled { get; }

    public IEnumerable<string> Notes()
    {
        if (_siteHasSeveralUnits && _leftOut == 0 && Modelled.All.Count == 0)
        {
            yield return "No visit went from one unit to another, so no \"next\" was estimated. In a table of transfers, name the column "
                + "that is the same throughout a hospital stay, with --map visit=COLUMN.";
        }

        if (_leftOut > 0)
        {
            yield return $"\"next\" leaves out {MessageText.Count(_leftOut, "transfer")}: from or to a unit that was not fitted, to "
                + "a class whose arrivals are stated, or not in a stated \"next\". Each counts as a departure and an arrival.";
        }

        if (Modelled.All.Count > 0 && Modelled.All.All(transfer => transfer.BoardingHours == 0))
        {
            yield return "The history does not say when beds were asked for. So stays hold the real boarding, and where a unit is full, "
                + "a simulation adds its own to that: it understates what more beds would do.";
        }
    }

    public void WriteTo(SiteSection section, VisitLog log, int patientClass)
    {
        var sent = Modelled.All.Where(transfer => transfer.From.Unit.Id == log.Unit.Id && transfer.From.Class == patientClass).ToList();
        if (!log.Unit.Classes[patientClass].Next.IsEmpty || sent.Count == 0)
            return;

        // One who still boards has shown where they go, and one whose stay is open has not.
        var wentHome = log.Visits.Count(visit => visit.Class == patientClass && visit is { HasWholeStay: true, LeftByTransfer: false });
        var stays = sent.Count + wentHome;
        var next = new JsonArray();
        foreach (var route in sent.CountBy(transfer => (transfer.To.Unit.Id, ClassOf(transfer.To).Id)).OrderByDescending(to => to.Value))
        {
            var (unit, classId) = route.Key;
            var share = Math.Floor(ShareParts * route.Value / stays) / ShareParts;
            next.Add(new JsonObject { ["unit"] = unit, ["class"] = classId, ["share"] = share });
        }

        var byUnit = sent.CountBy(transfer => transfer.To.Unit.Id).Select(to => $"{100.0 * to.Value / stays:0.#}% to {to.Key}");
        var basis = $"{sent.Count:N0} of {MessageText.Count(stays, "stay")} led straight to another unit.";
        section.Set("next", next, string.Join(", ", byUnit), basis);
    }

    private static PatientClass ClassOf(StayOutline stay) => stay.Unit.Classes[stay.Class];

    private bool IsModelled(Transfer transfer)
    {
        var (from, to) = transfer;
        var stated = ClassOf(from).Next;
        if (!stated.IsEmpty)
            return stated.Any(next => to.Unit.GoesBy(next.Unit));

        // Stated arrivals may hold the transfers already, which "next" would then count twice.
        var statesArrivals = ClassOf(to).Arrivals is { Mean: > 0 };
        return !statesArrivals && CanBeConnected(from.Unit) && CanBeConnected(to.Unit);
    }

    private bool CanBeConnected(Unit unit) => _fittedUnits.Contains(unit.Id) && !unit.Preemptive;
}
