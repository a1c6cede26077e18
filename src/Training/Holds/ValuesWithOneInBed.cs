namespace Hospital.Training.Holds;

/// <summary>The area with one of its beds taken by a patient who leaves at their own class's rate.</summary>
internal sealed class ValuesWithOneInBed(AreaGrid grid, OwnValues own, double[] dischargeRates) : AreaValues(grid)
{
    public double[] DischargeRates => dischargeRates;

    public override void Wait(AreaStep step, int hourOfDay, double hours)
    {
        for (var room = Grid.LeastRoom; room <= Grid.MostRoom; room++)
        {
            for (var queue = 0; queue <= Grid.LongestQueueWith(room); queue++)
            {
                var state = Grid.Index(room, queue);
                var onLeaving = own.Best[room < Grid.MostRoom ? state + Grid.OneBed : state] - Best[state];
                var growth = step.Growth(Best, room, queue, bedsSetAside: 1, savingElsewhere: 0);
                Next[state] = Best[state] + (hours * (growth + (dischargeRates[hourOfDay] * onLeaving)));
            }
        }
    }
}
