using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

/// <summary>Answers at random, and now and then throws or returns nonsense.</summary>
internal sealed class UnrulyPolicy(Random random, double failureRate) : IPlacementPolicy, IStaffingPolicy
{
    public void Score(in PriorityInput input, Span<double> scores)
    {
        foreach (ref var score in scores)
            score = random.Pick(random.NextDouble(), 0, double.PositiveInfinity, double.NegativeInfinity);

        Misbehave(scores);
    }

    public Placement Place(in PriorityInput input, in PlacementOptions options)
    {
        if (random.Chance(failureRate))
            return Nonsense(options.FirstArea.Area, input.Unit);

        if (random.Chance(0.3))
            return Placement.Wait;

        List<int> areas = [];
        foreach (var offered in options.Areas)
            areas.Add(offered);

        var area = random.Pick(areas);
        return new Placement(area, random.Pick<Bed?>([null, .. options.FreeBedsIn(area)]));
    }

    public void Split(in StaffingInput shift, Span<double> nurses)
    {
        for (var half = 0; half < 2 * shift.Nurses; half++)
            nurses[random.Chance(0.5) ? 0 : random.Next(nurses.Length)] += 0.5;

        Misbehave(nurses);
    }

    public string Explain(in PriorityInput input, int patientClass) => throw new InvalidOperationException();

    public string Explain(in StaffingInput shift, int area) => throw new InvalidOperationException();

    private Placement Nonsense(int areaWithRoom, Unit unit) => random.Next(4) switch
    {
        0 => throw new InvalidOperationException(),
        1 => new Placement(random.Next(unit.Areas.Length)),
        2 => new Placement(areaWithRoom + Unit.MaxAreas),
        _ => new Placement(areaWithRoom, unit.Areas[areaWithRoom].Beds.Named.FirstOrDefault()),
    };

    private void Misbehave(Span<double> answer)
    {
        if (!random.Chance(failureRate))
            return;

        if (random.Chance(0.3))
            throw new InvalidOperationException();

        answer[random.Next(answer.Length)] = random.Pick(double.NaN, -1, 1e300);
    }
}
