namespace Hospital.Training.Holds;

/// <summary>The area with one more patient waiting, who is admitted when that is cheapest, or at once if they are protected.</summary>
internal sealed class ValuesWithOneWaiting(AreaGrid grid, OwnValues own, ValuesWithOneInBed inBed, ClassModel patient) : AreaValues(grid)
{
    private readonly double[] _queueCost = patient.Waiting.UpTo(grid.LongestQueue + 1);

    public ClassModel Patient => patient;

    /// <summary>As of the last step, if the patient is not admitted in it.</summary>
    public double[] IfLeftWaiting { get; } = new double[grid.Size];

    /// <summary>With more room than this, the patient does not wait.</summary>
    public int MostHeld => patient.IsProtected ? 0 : Grid.MostHeld;

    public override void StartFrom(OwnValues values)
    {
        for (var room = Grid.LeastRoom; room <= MostHeld + 1; room++)
        {
            for (var queue = 0; queue <= Grid.LongestQueue; queue++)
            {
                var state = Grid.Index(room, queue);
                var oneMore = queue < Grid.LongestQueue ? state + 1 : state;
                Best[state] = values.Best[state] + values.Best[oneMore] - values.Best[oneMore - 1];
            }
        }
    }

    public override void Wait(AreaStep step, int hourOfDay, double hours)
    {
        var bedsElsewhere = step.Hour.FreedElsewhere[patient.Index];
        for (var room = Grid.LeastRoom; room <= MostHeld; room++)
        {
            for (var queue = 0; queue <= Grid.LongestQueue; queue++)
            {
                var state = Grid.Index(room, queue);
                var relief = Best[state] - own.Best[state];
                var saving = room > 0 ? 0 : bedsElsewhere.Saving(relief);
                var ownCost = _queueCost[queue + 1] - _queueCost[queue] - (patient.Waiting.LeavingRate * relief);
                Next[state] = Best[state] + (hours * (ownCost + step.Growth(Best, room, queue, bedsSetAside: 0, saving)));
            }
        }
    }

    /// <summary>To be called after the values with the patient in a bed have taken the same step.</summary>
    public override void Admit()
    {
        Next.AsSpan(0, Grid.Index(1, 0)).CopyTo(IfLeftWaiting);
        for (var room = 1; room <= MostHeld + 1; room++)
        {
            for (var queue = 0; queue <= Grid.LongestQueue; queue++)
            {
                var state = Grid.Index(room, queue);
                var nobodyAdmitted = room <= MostHeld ? Next[state] : double.PositiveInfinity;
                var anotherAdmitted = queue > 0 && !patient.IsProtected ? Next[state - Grid.OneBed - 1] : double.PositiveInfinity;
                IfLeftWaiting[state] = nobodyAdmitted;
                Next[state] = Math.Min(inBed.Best[state - Grid.OneBed], Math.Min(nobodyAdmitted, anotherAdmitted));
            }
        }

        TakeNext();
    }
}
