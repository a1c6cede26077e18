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

    /// <summary>Works out the values a step earlier, if nobody is admitted then. It reads only <see cref="Best"/> values.</summary>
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

    /// <summary>Takes the one more patient to be like any other, which the steps that follow then correct.</summary>
    public virtual void StartFrom(OwnValues values) => values.Best.CopyTo(Best, 0);

    protected void TakeNext()
    {
        var spent = Best;
        Best = Next;
        Next = spent;
    }
}
