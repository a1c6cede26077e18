using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Training.Statistics;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Practice;

/// <summary>
/// How staff choose: some classes strictly first, and among the rest with odds that follow from the class, its longest wait and the
/// length of its line (a conditional logit).
/// </summary>
/// <param name="StrictClasses">So many of the most urgent go first, in listed order.</param>
/// <param name="Preferences">By class, the logarithm of its odds.</param>
/// <param name="WaitPower">The odds grow as the longest wait to this power. It is high where staff keep closely to a rule.</param>
/// <param name="LinePower">They grow as the number in line to this power.</param>
internal sealed record StaffRule(
    int StrictClasses, ImmutableArray<double> Preferences, double WaitPower, double LinePower) : IPriorityPolicy
{
    /// <summary>Far above any score that odds can give.</summary>
    private const double StrictScore = 1e9;

    /// <summary>Chooses by chance, as staff do. Otherwise it always takes the likeliest class.</summary>
    public bool DrawsLots { get; init; } = true;

    /// <summary>A minute is added, so that a patient who has just come has a logarithm too.</summary>
    public static double LogWait(double hours) => Math.Log(1 + (MinutesPerHour * Math.Max(0, hours)));

    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
        {
            if (c < StrictClasses)
                scores[c] = StrictScore - c;
            else
                scores[c] = LogOdds(input, c) + (DrawsLots ? Luck(input.Chance, c) : 0);
        }
    }

    public string Explain(in PriorityInput input, int patientClass) => "As staff usually choose.";

    /// <summary>A Gumbel draw for each class out of one chance. With it, the highest score falls to each class at its odds.</summary>
    private static double Luck(double chance, int patientClass)
    {
        var uniform = (Seeds.Derive((int)(chance * int.MaxValue), patientClass) + 0.5) / (int.MaxValue + 1.0);
        return -Math.Log(-Math.Log(uniform));
    }

    private double LogOdds(in PriorityInput input, int patientClass)
    {
        var forWait = WaitPower * LogWait(input.LongestWaitHours(patientClass));
        var forLine = LinePower * Math.Log(Math.Max(1, input.Waiting[patientClass]));
        return Preferences[patientClass] + forWait + forLine;
    }
}
