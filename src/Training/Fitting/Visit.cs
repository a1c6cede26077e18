using Hospital.Policies.Sites;

namespace Hospital.Training.Fitting;

/// <summary>A past stay, in hours from the start of its log. A time that has not come is infinite.</summary>
/// <param name="Came">When the wait began.</param>
/// <param name="Seen">When it first took a bed.</param>
/// <param name="Gone">When it ended.</param>
/// <param name="Class">Its last class; the default one if it never had any.</param>
/// <param name="Area">Its last area, if the feed gave one.</param>
/// <param name="EndGuessed">Its departure is missing, and <paramref name="Gone"/> is a stand-in.</param>
internal readonly record struct Visit(double Came, double Seen, double Gone, int Class, int Area = Area.None, bool EndGuessed = false)
{
    public bool WasSeen => double.IsFinite(Seen);

    public bool HasEnded => double.IsFinite(Gone);

    public bool Left => !WasSeen && HasEnded;

    /// <summary>Until a bed or leaving; infinite for one who still waits.</summary>
    public double Wait => Math.Min(Seen, Gone) - Came;

    /// <summary>From the first bed to departure. Only for one who had a bed, and infinite while they are in it.</summary>
    public double StayHours => Gone - Seen;
}
