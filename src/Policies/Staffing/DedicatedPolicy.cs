using System.Collections.Immutable;

namespace Hospital.Policies.Staffing;

/// <summary>The best split that never looks at the queues or a forecast, by Erlang's formulas at each area's mean load.</summary>
internal sealed record DedicatedPolicy(ImmutableArray<AreaQueueModel> Areas) : QueueModelPolicy(Areas)
{
    private readonly double[] _loads = [.. Areas.Select(area => area.OfferedLoad)];

    public override void Split(in StaffingInput shift, Span<double> nurses) => CheapestSplit.Find(this, shift, nurses);

    public override string Explain(in StaffingInput shift, int area) =>
        $"The best steady share for about {_loads[area]:0} patients at a time.";

    public override double ExpectedCost(in StaffingInput shift, int area, int nurses)
    {
        var model = Areas[area];
        var places = model.PlacesWith(nurses, shift.BedsIn(area));
        var meanQueue = Erlang.MeanQueue(places, _loads[area], leaving: model.LeavingRate / model.DischargeRate);
        return model.WaitingCost * shift.Hours * meanQueue;
    }
}
