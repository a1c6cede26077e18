using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting.Stays;

/// <summary>Learns what an expected discharge is worth in a unit: how late stays really end, and how early they are announced.</summary>
internal sealed class DischargeNotices
{
    private const int MaxRemembered = 500;

    /// <summary>What is believed of "today" or "tomorrow" until the unit has shown: mostly a little late, and now and then a day.</summary>
    private static readonly double[] FirstDelays = [-2, -1, -0.5, 0, 0.5, 1, 1.5, 2.5, 4, HoursPerDay];

    // By how many hours stays outlasted what was said, for a time within a day and for a later one.
    private readonly Queue<double> _nearDelays = new(FirstDelays);
    private readonly Queue<double> _farDelays = new(FirstDelays);

    /// <summary>How long before its end each stay was first announced; 0 if it never was.</summary>
    private readonly Queue<double> _notices = [];

    public void Learn(StaySpan ended)
    {
        Remember(_notices, ended.Expectations is [var first, ..] ? ended.End - first.SaidAt : 0);
        foreach (var said in ended.Expectations ?? [])
            Remember(DelaysFor(said.When - said.SaidAt), ended.End - said.When);
    }

    /// <summary>For each hour to come, the share of its departures that staff will have said nothing of by now.</summary>
    public double[] UnannouncedShares(int hours)
    {
        var shares = Enumerable.Repeat(1.0, hours).ToArray();
        foreach (var notice in _notices.Where(notice => notice > 0))
        {
            for (var hour = 0; hour < hours && hour + 0.5 < notice; hour++)
                shares[hour] -= 1.0 / (_notices.Count + 1);
        }

        return shares;
    }

    /// <summary>Corrects a patient's chances of being there at each hour's end, by when they are expected to leave.</summary>
    /// <remarks>The chances as they were count as one delay more. They take over once every known delay is past.</remarks>
    public void Apply(double hoursToExpectedEnd, Span<double> staying)
    {
        var endsToCome = DelaysFor(hoursToExpectedEnd).Select(delay => hoursToExpectedEnd + delay).Where(end => end > 0).Order().ToList();
        var ended = 0;
        for (var hour = 0; hour < staying.Length; hour++)
        {
            while (ended < endsToCome.Count && endsToCome[ended] <= hour + 1)
                ended++;

            staying[hour] = (endsToCome.Count - ended + staying[hour]) / (endsToCome.Count + 1);
        }
    }

    private static void Remember(Queue<double> recent, double hours)
    {
        recent.Enqueue(hours);
        if (recent.Count > MaxRemembered)
            recent.Dequeue();
    }

    private Queue<double> DelaysFor(double hoursAhead) => hoursAhead <= HoursPerDay ? _nearDelays : _farDelays;
}
