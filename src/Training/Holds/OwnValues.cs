namespace Hospital.Training.Holds;

/// <summary>The area as it is.</summary>
internal sealed class OwnValues(AreaGrid grid) : AreaValues(grid)
{
    public override void Wait(AreaStep step, int hourOfDay, double hours)
    {
        for (var room = Grid.LeastRoom; room <= Grid.MostRoom; room++)
        {
            for (var queue = 0; queue <= Grid.LongestQueueWith(room); queue++)
            {
                var state = Grid.Index(room, queue);
                Next[state] = Best[state] + (hours * step.Growth(Best, room, queue, bedsSetAside: 0, savingElsewhere: 0));
            }
        }
    }
}
