using Hospital.Host.Terminal;
using Hospital.Training.Shadow;
using static Hospital.Host.Report.Figures;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Report;

/// <summary>What a shadow evaluation found of beds and boarding, as the report and the terminal both show it.</summary>
internal static class CapacityTables
{
    /// <summary>The changes that history could answer, and then the best policies beside them.</summary>
    public static TextTable Changes(ShadowResult result)
    {
        var table = new TextTable(
            Words("With"), Numbers("Mean wait, min"), Numbers("Change, min"), Numbers("Left unseen, change in points"));
        var realWait = result.Waits.Mean.Total();
        table.AddRow("what happened", $"{realWait:N1}", "", "");
        foreach (var change in result.Changes.Values.Where(change => change.Supported))
        {
            var left = Signed(change.LeftShareChange!.Value, AsPercent);
            table.AddRow(change.Name, $"{change.WaitMinutes!.Value.Mean:N1}", Signed(change.WaitChangeMinutes!.Value), left);
        }

        foreach (var policy in result.Levers!.All.Where(lever => lever.Key is Lever.OrderKey or Lever.StaffingKey))
        {
            var wait = realWait + policy.WaitChangeMinutes.Mean;
            table.AddRow(policy.Name, $"{wait:N1}", Signed(policy.WaitChangeMinutes), Signed(policy.LeftShareChange, AsPercent));
        }

        return table;
    }

    /// <summary>A sentence for each reason why history could not answer.</summary>
    public static IEnumerable<string> Unanswered(ShadowResult result)
    {
        var byReason = result.Changes.Values.Where(change => !change.Supported).GroupBy(change => change.Why);
        return byReason.Select(
            changes => $"No answer for {string.Join(", or for ", changes.Select(change => change.Name))}. {changes.Key}");
    }

    public static IEnumerable<string> BedTimeInWords(BedTime time)
    {
        yield return time.BoardingShare is { } boarding
            ? $"Boarding takes {Percent(boarding)} of bed time, or {time.ByHourOfDay.Average(use => use.Boarding):0.#} beds on average."
            : "The history has no times of bed requests, so any boarding is counted as care.";

        yield return time.TurnoverMinutes switch
        {
            null => "Turning beds over shows only where patients are known to wait for beds, so it is not counted.",
            0 => "While patients are in line, a bed that is freed is filled at once.",
            _ => $"Turning beds over takes {Percent(time.TurnoverShare)} of bed time: about {time.TurnoverMinutes:0} minutes "
                + "from a departure until the bed is filled.",
        };
    }
}
