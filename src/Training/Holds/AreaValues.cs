namespace Hospital.Training.Holds;

/// <summary>The value of each state of an area at one moment, which moves back in time step by step.</summary>
/// <remarks>
/// Besides the area's own there is a set of values for each class with one more of its patients in a bed, and another with one more
/// waiting. Their differences from the area's own are what that patient costs.
/// </remarks>
internal abstract class AreaValues(AreaGrid grid)
{
    /// <summary>With every admission made that is due or worth making.</summary>
    public double[] Best { get; private set; } = new double[grid.Size];

    protected AreaGrid Grid => grid;

    /// <summary>The step's result while it is worked out, so that others can still read <see cref="Best"/>.</summary>
    protected double[] Next { get; private set; } = new double[grid.Size];

    /// <summary>Works out the values a step earlier, if nobody were admitted in that step. It reads only <see cref="Best"/> values.</summary>
    public abstract void Wait(AreaStep step, int hourOfDay, double hours);

    /// <summary>Makes those values the best ones, by admitting where that is due or cheaper.</summary>
    public virtual void Admit()
    {
        for (var room = 1; room <= grid.MostRoom; room++)
        {
            for (var queue = 1; queue <= grid.LongestPassingQueueWith(room); queue++)
            {
                var state = grid.Index(room, queue);
                var admitted = Next[state - grid.OneBed - 1];
                Next[state] = room > grid.MostHeld ? admitted : Math.Min(Next[state], admitted);
            }
        }

        TakeNext();
    }

    public void CopyFrom(AreaValues other) => other.Best.CopyTo(Best, 0);

    protected void TakeNext()
    {
        var spent = Best;
        Best = Next;
        Next = spent;
    }
}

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

/// <summary>The area with one more patient waiting, who is admitted when that is cheapest, or at once if they are protected.</summary>
internal sealed class ValuesWithOneWaiting(AreaGrid grid, OwnValues own, ValuesWithOneInBed inBed, ClassModel patient) : AreaValues(grid)
{
    private readonly double[] _queueCost = patient.Waiting.UpTo(grid.LongestQueue + 1);

    public ClassModel Patient => patient;

    /// <summary>As of the last step, if the patient is not admitted in it.</summary>
    public double[] IfLeftWaiting { get; } = new double[grid.Size];

    /// <summary>With more room than this, the patient does not wait.</summary>
    public int MostHeld => patient.IsProtected ? 0 : Grid.MostHeld;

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
