namespace Hospital.Reproduction.Departments;

/// <summary>Draws departments of many sizes, habits and frictions.</summary>
internal static class RandomDepartment
{
    /// <summary>On each shift, capacity over the mean load.</summary>
    private static readonly double[] ShiftShape = [0.85, 1.15, 1.3];

    /// <summary>Of every five, three lack beds, one lacks doctors and one lacks both.</summary>
    public static Department Draw(int seed)
    {
        var random = new Random(seed);
        var department = new Department
        {
            Seed = seed,
            Weeks = OneOf(26, 52, 52),
            ArrivalsPerHour = Between(2.5, 11),
            Mix = [0.02, Between(0.08, 0.22), Between(0.3, 0.5), Between(0.2, 0.4), Between(0.05, 0.14)],
            CareHours = [4, Between(3, 4.5), Between(2.2, 3.6), Between(1.4, 2.4), Between(0.8, 1.6)],
            DoctorHours = [0.9, Between(0.4, 0.7), Between(0.3, 0.5), Between(0.2, 0.4), Between(0.15, 0.35)],
            PatienceShape = OneOf(1, 1.4),
            TriageMinutes = OneOf(0, Between(4, 20), Between(4, 20)),
            RegistrationMinutes = OneOf(0, 0, Between(2, 8)),
            CleaningMinutes = OneOf(0, Between(5, 22), Between(5, 22)),
            BoardingHours = OneOf(0, Between(2, 7)),
            Order = new StaffOrder(
                Factor: OneOf(1, Between(1.2, 3), Between(1.2, 3), StaffOrder.Acuity.Factor), Lapses: OneOf(0, Between(0.05, 0.3))),
            RoundsToMinutes = OneOf(true, false),
        };

        var patients = SyntheticPatient.DrawAll(department with { Weeks = 8 });
        var bedLoad = department.ArrivalsPerHour * patients.Average(patient => patient.Care + patient.Boarding + patient.Cleaning);
        var doctorLoad = department.ArrivalsPerHour * patients.Average(patient => patient.WithDoctor);
        var lacksBeds = seed % 5 != 3;
        var lacksDoctors = seed % 5 >= 3;
        if (lacksDoctors)
            department = department with { Doctors = ByShift(doctorLoad * Between(1.05, 1.25)) };
        if (!lacksBeds)
            return department;

        var fastTrackBeds = OneOf(0, 0, (int)Math.Ceiling(0.1 * bedLoad));
        var sickCallBeds = OneOf(0, (int)Math.Ceiling(0.1 * bedLoad));
        var mainBeds = (bedLoad * Between(1, 1.15)) + (sickCallBeds / 2.0) - (0.5 * fastTrackBeds);
        return department with
        {
            Beds = OneOf(ByShift(mainBeds), [.. Enumerable.Repeat((int)Math.Round(1.1 * mainBeds), 3)]),
            WeekendClosedBeds = OneOf(0, 0, (int)(0.1 * bedLoad)),
            SickCallBeds = sickCallBeds,
            FastTrackBeds = fastTrackBeds,
        };

        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

        T OneOf<T>(params T[] options) => options[random.Next(options.Length)];
    }

    private static int[] ByShift(double load) => Array.ConvertAll(ShiftShape, shape => Math.Max(1, (int)Math.Round(shape * load)));
}
