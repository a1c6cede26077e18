namespace Hospital.Training.Crowding;

/// <summary>By class, the patients in the unit and those of them who are in a bed.</summary>
internal readonly record struct HeadCounts(int[] Present, int[] InBed)
{
    public int Waiting(int patientClass) => Present[patientClass] - InBed[patientClass];
}
