using Hospital;
using NodaTime;

namespace Tour;

/// <summary>Decides with no host, as a unit test would.</summary>
internal static class NoHost
{
    public static string Run()
    {
        var site = Sites.InCode();

        #region no-host
        var eight = Instant.FromUtc(2027, 3, 1, 8, 0);
        var engine = new InMemoryEngine(site, start: eight);

        var result = engine.Submit(
            new Arrival { Id = "e1", At = eight, Visit = "v1", Class = "2" },
            new Arrival { Id = "e2", At = eight, Visit = "v2", Class = "3" });
        var atFirst = result.Decisions.OfType<PatientPriority>().Last().Queue[0]; // v1, who is more urgent

        var decisions = engine.AdvanceTo(eight + Duration.FromMinutes(90));
        var later = decisions.OfType<PatientPriority>().Last().Queue[0]; // v2, who is now overdue
        #endregion

        return $"{later.Visit} is next, where {atFirst.Visit} was. {later.Reason.Text}";
    }
}
