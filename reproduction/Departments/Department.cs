namespace Hospital.Reproduction.Departments;

/// <summary>
/// A synthetic emergency department, with what a history of it would not show. Its two most urgent levels always go first.
/// </summary>
internal sealed record Department
{
    /// <summary>Of the beds or the doctors, for as many as are ever needed.</summary>
    public const int Plenty = 999;

    public int Seed { get; init; } = 1;

    public int Weeks { get; init; } = 52;

    public double ArrivalsPerHour { get; init; } = 5;

    /// <summary>By level, the share of arrivals.</summary>
    public double[] Mix { get; init; } = [0.03, 0.15, 0.4, 0.32, 0.1];

    /// <summary>By level, the mean time in a bed before any boarding.</summary>
    public double[] CareHours { get; init; } = [4, 3.5, 2.8, 2, 1.2];

    /// <summary>By level, the mean time for which a new patient takes up a doctor.</summary>
    public double[] DoctorHours { get; init; } = [0.9, 0.5, 0.35, 0.3, 0.25];

    /// <summary>By level, the scale of a Weibull distribution.</summary>
    public double[] PatienceHours { get; init; } = [double.PositiveInfinity, 40, 14, 9, 6];

    /// <summary>Above 1, the urge to leave grows with the wait.</summary>
    public double PatienceShape { get; init; } = 1;

    /// <summary>On the shifts from 23:00, 08:00 and 15:00.</summary>
    public int[] Beds { get; init; } = [Plenty, Plenty, Plenty];

    /// <summary>On the same shifts.</summary>
    public int[] Doctors { get; init; } = [Plenty, Plenty, Plenty];

    /// <summary>Closed on Saturdays and Sundays.</summary>
    public int WeekendClosedBeds { get; init; }

    /// <summary>The most beds that sick calls close on a shift.</summary>
    public int SickCallBeds { get; init; }

    /// <summary>For the two least urgent levels, from 08:00 to 23:00. They need no doctor of the main area.</summary>
    public int FastTrackBeds { get; init; }

    /// <summary>The last so many beds of the main area are kept for the two most urgent levels.</summary>
    public int HeldBeds { get; init; }

    /// <summary>After this wait, the middle level takes a bed in the fast track that nobody else wants.</summary>
    public double OverflowAfterHours { get; init; } = double.PositiveInfinity;

    public double TriageMinutes { get; init; }

    /// <summary>After triage and before a patient can be called. It is not recorded.</summary>
    public double RegistrationMinutes { get; init; }

    public double CleaningMinutes { get; init; }

    /// <summary>Of each cleaning's drawn time.</summary>
    public double CleaningShare { get; init; } = 1;

    /// <summary>The mean, over the patients who go on to a ward.</summary>
    public double BoardingHours { get; init; }

    public double MaxBoardingHours { get; init; } = double.PositiveInfinity;

    public StaffOrder Order { get; init; } = StaffOrder.Acuity;

    /// <summary>Its history gives times to the minute, and not to the second.</summary>
    public bool RoundsToMinutes { get; init; }

    public bool BedsBind => Beds[0] < Plenty;

    public bool DoctorsBind => Doctors[0] < Plenty;

    public Department WithMoreBeds(int more) => this with { Beds = Array.ConvertAll(Beds, beds => beds + more) };
}

/// <summary>How staff choose among the less urgent levels: by the longest wait, weighted by level.</summary>
/// <param name="Factor">A minute counts so many times as much for each level of urgency.</param>
/// <param name="Lapses">The share of choices in which they take any patient at all.</param>
internal sealed record StaffOrder(double Factor, double Lapses = 0)
{
    public static StaffOrder Acuity { get; } = new(Factor: 1e9);

    public static StaffOrder Fifo { get; } = new(Factor: 1);
}
