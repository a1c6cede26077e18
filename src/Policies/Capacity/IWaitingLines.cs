namespace Hospital.Policies.Capacity;

/// <summary>Each class's waiting patients, longest wait first.</summary>
internal interface IWaitingLines
{
    int Count(int patientClass);

    /// <summary>When a patient came, on the scale of <see cref="Occupancy.NowHours"/>.</summary>
    double ArrivalHours(int patientClass, int place);
}
