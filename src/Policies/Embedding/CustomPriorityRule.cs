using Hospital.Policies.Priority;
using NodaTime;

namespace Hospital;

/// <summary>Puts the planner's question to a custom priority policy. The policy gets copies, so it can change nothing.</summary>
internal sealed record CustomPriorityRule(CustomPriorityPolicy Policy) : IPriorityPolicy
{
    public int ReviewMinutes => 5;

    public void Score(in PriorityInput input, Span<double> scores)
    {
        var views = new ClassView[scores.Length];
        for (var c = 0; c < views.Length; c++)
            views[c] = ViewOf(input, c);

        var classes = views.AsReadOnly();
        var now = WeekTime.Of(input.HoursIntoWeek);
        for (var c = 0; c < views.Length; c++)
        {
            var needsScore = views[c].Waiting > 0 && !input.Unit.Classes[c].Protected;
            scores[c] = needsScore ? Policy.Score(new PriorityContext(input.Unit.Id, views[c], classes, now)) : double.NegativeInfinity;
        }
    }

    public string Explain(in PriorityInput input, int patientClass) => Policy.Reason;

    private static ClassView ViewOf(in PriorityInput input, int patientClass)
    {
        var patients = input.Unit.Classes[patientClass];

        // Rounded, so that a wait of half an hour is not a hair less.
        var waitMilliseconds = Math.Round(input.LongestWaitHours(patientClass) * NodaConstants.MillisecondsPerHour);
        return new ClassView(patients.Id)
        {
            Waiting = input.Waiting[patientClass],
            InBed = input.InBed[patientClass],
            LongestWait = Duration.FromMilliseconds((long)Math.Max(0, waitMilliseconds)),
            TargetWait = patients.TargetMinutes is { } minutes ? Duration.FromMinutes(minutes) : null,
        };
    }
}
