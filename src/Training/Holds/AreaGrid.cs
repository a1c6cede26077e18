namespace Hospital.Training.Holds;

/// <summary>The states of one area: its room, and the length of its queue. Room below 0 counts those in front of the queue.</summary>
/// <param name="LeastRoom">0 where nobody goes in front.</param>
/// <param name="MostHeld">With more room than this, nobody waits.</param>
/// <param name="MostRoom">More than <paramref name="MostHeld"/>.</param>
/// <param name="LongestQueue">At least 1.</param>
internal sealed record AreaGrid(int LeastRoom, int MostHeld, int MostRoom, int LongestQueue)
{
    /// <summary>The distance between the indexes of two states that differ by one bed.</summary>
    public int OneBed => LongestQueue + 1;

    public int Size => (MostRoom - LeastRoom + 1) * OneBed;

    public int Index(int room, int queue) => ((room - LeastRoom) * OneBed) + queue;

    /// <summary>Of the states in which an area can remain.</summary>
    public int LongestQueueWith(int room) => room <= MostHeld ? LongestQueue : 0;

    /// <summary>Of the states that it can enter, by one arrival or discharge, before anybody is admitted.</summary>
    public int LongestPassingQueueWith(int room) => room <= MostHeld + 1 ? LongestQueue : 1;
}
