using MathNet.Numerics.Statistics;

namespace Hospital.DecisionEngine.Replay;

internal sealed record ClassFigures(int Visits, int Left);

/// <summary>What a history's stays add up to.</summary>
/// <param name="Visits">Stays, open ones too.</param>
/// <param name="Present">Those still open at the end.</param>
/// <param name="PeakPresent">The most at once, over all units.</param>
/// <param name="MedianVisitMinutes">From arrival to departure, over the stays that ended; 0 if none did.</param>
/// <param name="MedianWaitMinutes">From arrival to the first bed, over those who got one; 0 if none did.</param>
/// <param name="Classes">In listed order, then the classes that the site does not know.</param>
internal sealed record VisitFigures(
    int Visits,
    int Present,
    int PeakPresent,
    double MedianVisitMinutes,
    double MedianWaitMinutes,
    OrderedDictionary<string, ClassFigures> Classes)
{
    public const string NoClass = "untriaged";

    public static VisitFigures Of(IEnumerable<PastStay> stays)
    {
        var (lengths, waits, changes) = (new List<double>(), new List<double>(), new List<long>());
        var classes = new Dictionary<string, (int Rank, int Visits, int Left)>();
        var visits = 0;
        foreach (var stay in stays)
        {
            visits++;
            var label = stay.Patient.ClassLabel ?? NoClass;
            var sofar = classes.GetValueOrDefault(label);
            classes[label] = (stay.Patient.NeedsTriage
                ? int.MaxValue
                : stay.Patient.Class, sofar.Visits + 1, sofar.Left + (stay.LeftUnseen ? 1 : 0));
            if (stay.AdmittedAt is { } admitted)
                waits.Add((admitted - stay.ArrivedAt).TotalMinutes);

            changes.Add(Change(stay.ArrivedAt.ToUnixTimeTicks(), stay.EndedAt == stay.ArrivedAt ? Passes : Comes));
            if (stay.EndedAt is not { } ended)
                continue;
            lengths.Add((ended - stay.ArrivedAt).TotalMinutes);
            if (ended != stay.ArrivedAt)
                changes.Add(Change(ended.ToUnixTimeTicks(), Goes));
        }

        var byRank = classes.OrderBy(c => c.Value.Rank).ThenBy(c => c.Key, StringComparer.Ordinal)
            .Select(c => KeyValuePair.Create(c.Key, new ClassFigures(c.Value.Visits, c.Value.Left)));
        return new VisitFigures(visits, visits - lengths.Count, Peak(changes), Median(lengths), Median(waits), new(byRank));
    }

    // At one instant departures come first, then stays of no length, then arrivals.
    private const int Goes = 0, Passes = 1, Comes = 2;

    private static long Change(long ticks, int kind) => (ticks << 2) + kind;

    private static int Peak(List<long> changes)
    {
        changes.Sort();
        var (present, peak) = (0, 0);
        foreach (var kind in changes.Select(change => (int)(change & 3)))
        {
            present += kind - Passes;
            peak = Math.Max(peak, present + (kind == Passes ? 1 : 0));
        }

        return peak;
    }

    private static double Median(List<double> values) => values.Count == 0 ? 0 : Math.Round(values.Median(), 2);
}
