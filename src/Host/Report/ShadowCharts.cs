using Hospital.Host.Pages;
using Hospital.Training.Shadow;

namespace Hospital.Host.Report;

/// <summary>The lines and rows of the report's charts.</summary>
internal sealed class ShadowCharts(ShadowResult result)
{
    /// <summary>As many as charts.css has styles of line.</summary>
    private const int MaxClasses = 6;

    /// <summary>The very longest waits are left out, or they would stretch the axis.</summary>
    private const int PercentilesShown = 99;

    private const double MiddleOfHour = 0.5;

    private readonly ChartData _data = result.Charts;

    /// <summary>The indexes of the classes that are charted, in listed order.</summary>
    private readonly List<int> _classes = LargestClasses(result);

    public int ClassCount => _classes.Count;

    public bool LeavesOutClasses => _classes.Count < _data.Unit.Classes.Length;

    public List<Series> Arrivals() => _classes.ConvertAll(index => ByHour(ClassName(index), _data.Arrivals[index]));

    public List<Series> InBedAndWaiting() => [ByHour("In beds", _data.InBed), ByHour("Waiting", _data.Waiting)];

    /// <summary>For a history with no times of admission, in which everybody counts as in a bed.</summary>
    public List<Series> Present() => [ByHour("Present", _data.InBed)];

    public List<Series> SeenWithin() => _classes.ConvertAll(index => ShareWithin(index, _data.WaitPercentiles[index]));

    public List<Series> GoneWithin() => _classes.ConvertAll(index => ShareWithin(index, _data.VisitPercentiles[index]));

    public List<Series> WaitCausesByHourOfWeek()
    {
        var hours = result.Waits.ByHourOfWeek;
        return
        [
            Layer("Triage", hours.Select(wait => wait.TriageMinutes)),
            Layer("A bed", hours.Select(wait => wait.BedMinutes)),
            Layer("Something else, such as a doctor", hours.Select(wait => wait.OtherMinutes)),
            Layer("In line, for what is not known", hours.Select(wait => wait.UnknownMinutes)),
        ];
    }

    public List<Series> BedUseByHourOfDay()
    {
        var hours = result.BedTime.ByHourOfDay;
        return
        [
            Layer("Care", hours.Select(use => use.Care)),
            Layer("Boarding", hours.Select(use => use.Boarding)),
            Layer("Turning over", hours.Select(use => use.Turnover)),
        ];
    }

    public List<Interval> Levers() => [.. result.Levers!.All.Select(RowOf)];

    public List<Interval> WaitChanges(IEnumerable<NamedEffect> effects)
    {
        var rows = new List<Interval>();
        foreach (var (name, effect) in effects)
        {
            foreach (var index in _classes)
            {
                var change = effect.Classes.GetAt(index).Value.WaitChangeMinutes;
                rows.Add(new Interval(Group: name, ClassName(index), change.Mean, change.HalfWidth));
            }
        }

        return rows;
    }

    public List<Interval> CostChanges()
    {
        var rows = new List<Interval>();
        foreach (var (name, effect) in result.NamedEffects())
            rows.Add(new Interval(Group: "", name, effect.CostChange.Mean, effect.CostChange.HalfWidth));

        return rows;
    }

    private static List<int> LargestClasses(ShadowResult result)
    {
        var largestFirst = result.Observed.Classes.Values.Index().OrderByDescending(observed => observed.Item.Visits);
        return [.. largestFirst.Take(MaxClasses).Select(observed => observed.Index).Order()];
    }

    private static Series ByHour(string name, double[] values) =>
        new(name, [.. values.Select((value, hour) => new ChartPoint(MiddleOfHour + hour, value))]);

    private static Interval RowOf(Lever lever) =>
        new(Group: "", lever.Name, lever.WaitChangeMinutes.Mean, lever.WaitChangeMinutes.HalfWidth);

    private static Series Layer(string name, IEnumerable<double> byHour) =>
        new(name, [.. byHour.Select((value, hour) => new ChartPoint(hour, value))]);

    private Series ShareWithin(int classIndex, double[] allPercentiles)
    {
        var percentiles = allPercentiles.Take(PercentilesShown);
        var points = percentiles.Select((minutes, percent) => new ChartPoint(minutes, percent));
        return new Series(ClassName(classIndex), [.. points]);
    }

    private string ClassName(int classIndex) => _data.Unit.Classes[classIndex].Name;
}
