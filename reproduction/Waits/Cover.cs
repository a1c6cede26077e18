using Hospital.Training.Outlook;
using MathNet.Numerics.Statistics;

namespace Hospital.Reproduction.Waits;

/// <summary>How some ranges did. One who left unseen counts only if they had already outwaited theirs.</summary>
/// <param name="Waits">Those whose outcome is known.</param>
/// <param name="Sooner">The share that ended before their range.</param>
/// <param name="Later">The share that outlasted it.</param>
/// <param name="MedianWidthHours">Up to the horizon, for one that is open-ended.</param>
internal sealed record Cover(int Waits, double Sooner, double Later, double MedianWidthHours)
{
    public double Held => 1 - Sooner - Later;

    public string Width => MedianWidthHours < 2 ? $"{MedianWidthHours * 60:0} min" : $"{MedianWidthHours:0.#} h";

    public static Cover Of(IReadOnlyList<GivenRange> given, Func<GivenRange, WaitRange> rangeOf)
    {
        var sooner = given.Count(each => each.Outcome.GotBed && each.Outcome.At < rangeOf(each).Earliest);
        var later = given.Count(each => !rangeOf(each).IsOpenEnded && each.Outcome.At > rangeOf(each).Latest);
        var held = given.Count(each => each.Outcome.GotBed && rangeOf(each).Holds(each.Outcome.At));
        var waits = sooner + later + held;
        var widths = given.Select(each => (rangeOf(each).Latest - rangeOf(each).Earliest).TotalHours);
        return new Cover(waits, (double)sooner / waits, (double)later / waits, widths.Median());
    }
}
