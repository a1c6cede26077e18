namespace Hospital.Training.Holds;

/// <summary>One area in one hour of the day, with all that it sees of the other areas.</summary>
/// <param name="Places">The patients that its beds and nurses can hold.</param>
/// <param name="DischargeRate">For each of them, an hour.</param>
/// <param name="Front">Its patients who take any bed at once: the protected, and those who rank above the queue.</param>
/// <param name="Queue">The rest of those who wait here.</param>
/// <param name="Guests">By rate, other areas' patients who could take a bed here, each of whom would gain by it.</param>
/// <param name="FreedElsewhere">By class, for those that wait here: the beds that other areas free for them, by rate.</param>
internal sealed record AreaHour(
    double Places,
    double DischargeRate,
    QueueHour Front,
    QueueHour Queue,
    Offers Guests,
    IReadOnlyDictionary<int, Offers> FreedElsewhere);

/// <summary>Some classes that wait together, taken at their average.</summary>
/// <param name="Arrivals">An hour.</param>
/// <param name="Waiting">What their waiting costs.</param>
/// <param name="FreeElsewhere">By probability, the best bed that another area has for one who arrives to find no room.</param>
/// <param name="FreedElsewhere">By rate, the beds that other areas free while they wait.</param>
internal sealed record QueueHour(double Arrivals, WaitingCost Waiting, Offers FreeElsewhere, Offers FreedElsewhere);
