using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Replay;

/// <summary>The site file under which a worker last wrote a journal.</summary>
internal static class JournalSite
{
    /// <exception cref="InvalidInputException">No worker has written it.</exception>
    public static Site Of(IJournal journal) =>
        Recovery.Resume(journal).Site ?? throw new InvalidInputException("no worker has run this site yet; give its --site FILE.");

    /// <summary>A warning for each policy that the worker runs unlike a site file, as it does under <c>serve --priority</c>.</summary>
    public static IEnumerable<string> PolicyMismatches(IJournal journal, Site site)
    {
        foreach (var runningUnit in Recovery.Resume(journal).Site?.Units ?? [])
        {
            if (site.FindUnit(runningUnit.Id) is not { } statedUnit)
                continue;

            foreach (var kind in Enum.GetValues<PolicyKind>())
            {
                var running = runningUnit.Choice(kind);
                if (running.Key == statedUnit.Choice(kind).Key)
                    continue;

                yield return $"The worker last ran unit {runningUnit.Id} with {kind.Word()} set to {running.Name}, unlike this site file. "
                    + "What is shown or changed here has no effect until the worker runs this file.";
            }
        }
    }
}
