using Hospital.Adapters.Tables.Headers;
using Hospital.Adapters.Tables.Rows;
using Hospital.Adapters.Tables.Stays;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Checks;

/// <summary>Checks against sense what a table was read to say of its waits, and of who left unseen.</summary>
internal sealed class WaitChecks(Table table, StayTally tally, TableOptions options)
{
    // No real department is near so high a share.
    private const double MaxShareAmiss = 0.25;

    private Columns Columns => table.Columns;

    private string Source => Columns.Has(ColumnRole.Admission) ? Columns.NameOf(ColumnRole.Admission) : "the activity of admission";

    private string Cure
    {
        get
        {
            if (table.Shape == TableShape.Log)
                return "Name the activity at which patients are seen with --activities admission=NAME.";

            var candidate = Columns.Unused.TimesWithinVisit.FirstOrDefault() ?? "COLUMN";
            return $"Name the time seen with --map admission={candidate}, or none with --map admission=.";
        }
    }

    /// <summary>For a table that times its admissions.</summary>
    /// <param name="movedAdmissions">How many of them were outside their visits.</param>
    public void WarnOfAdmissions(int movedAdmissions)
    {
        if (DoubtOfAdmissions(movedAdmissions) is { } doubt)
            table.Import.Warn($"{doubt}. {Cure}");

        if (Columns.Unused.UnknownTimesWithinVisit is [var unused, ..] && !AreStepsMapped())
            WarnOfUnusedTime(unused);
    }

    /// <summary>For one that does not.</summary>
    /// <param name="activities">The commonest, if it is a log.</param>
    public void TellWaitsAreUnknown(IReadOnlyList<string> activities)
    {
        const string Unknown = "the waits are unknown, and each patient was put in a bed from arrival";
        var isUsersChoice = options.Map.GetValueOrDefault(ColumnRole.Admission) == "";
        if (table.Shape == TableShape.Log)
            table.Import.Warn($"{Unknown}. {Cure}{ListOf(activities)}");
        else if (Columns.Has(ColumnRole.Admission))
            table.Import.Warn($"{Source} is always empty, so {Unknown}. {Cure}");
        else if (Columns.Unused.Wait is { } wait && !isUsersChoice)
            table.Import.Warn($"{wait} gives no unit, so {Unknown}. Give --map admission={wait}:minutes, or :hours or :seconds.");
        else
            table.Import.Note($"no column says when patients were seen, so {Unknown}.");

        var hasDepartures = Columns.Has(ColumnRole.Departure) && table.Shape == TableShape.Visits;
        if (hasDepartures && !isUsersChoice && Columns.Unused.TimesWithinVisit is [var unused, ..])
            WarnOfUnusedTime(unused);
    }

    public void WarnOfOutcomes()
    {
        var role = Columns.Has(ColumnRole.Left) ? ColumnRole.Left : ColumnRole.Outcome;
        if (!Columns.Has(role))
            return;

        var name = Columns.NameOf(role);
        if (2 * tally.LeftUnseen > tally.Departed)
            table.Import.Warn($"most patients left unseen. If {name} does not say so, give --map {Columns.RoleName(role)}=COLUMN.");

        if (tally.UnknownCodes > 0)
            TellOfUnknownCodes(name);
    }

    private static string ListOf(IReadOnlyList<string> activities) =>
        activities.Count == 0 ? "" : $" The log has {string.Join(", ", activities.Select(MessageText.Quote))}.";

    private void TellOfUnknownCodes(string name)
    {
        var found = tally.LeftByUnknownCode == 0
            ? "none was taken for leaving unseen"
            : $"{MessageText.Count(tally.LeftByUnknownCode, "patient")} with no time seen will count as having left unseen";
        table.Import.Note(
            $"{name} holds codes whose meaning is not known, so {found}. List them in the site file's feed.leftOutcomes and "
            + $"feed.otherOutcomes, or give --map left={name} if it is yes for leaving unseen.");
    }

    private bool AreStepsMapped() => options.Map.ContainsKey(ColumnRole.Admission) && options.Map.ContainsKey(ColumnRole.Departure);

    private string? DoubtOfAdmissions(int movedAdmissions)
    {
        if (movedAdmissions > MaxShareAmiss * tally.Admitted)
            return $"{Source} is outside the visit in {movedAdmissions:N0} of {MessageText.Count(tally.Admitted, "row")}";
        if (tally.Admitted > 0 && tally.Waited == 0)
            return $"every wait is 0, since {Source} is the same as the arrival";
        if (Columns.Has(ColumnRole.Departure) && 2 * tally.AdmittedOnLeaving > tally.Admitted)
            return $"most patients wait for their whole visit, since {Source} is the same as the departure";
        if (2 * tally.LeftUnseen > tally.Departed)
            return $"most patients left unseen, going by {Source}";
        if (tally.FinishedWithoutBed > MaxShareAmiss * tally.Departed)
            return $"{Source} is missing for {tally.FinishedWithoutBed:N0} of {tally.Departed:N0} visits, though they did not leave unseen";

        return null;
    }

    private void WarnOfUnusedTime(string name) => table.Import.Warn(
        $"{name} is a time between arrival and departure, and was not used. If it is when patients were seen, give --map admission={name}; "
        + $"if when they left, --map departure={name}.");
}
