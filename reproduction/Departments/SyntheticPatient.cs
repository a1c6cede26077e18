using MathNet.Numerics.Distributions;

namespace Hospital.Reproduction.Departments;

/// <summary>A patient of a <see cref="Department"/>, who is the same whatever its capacity and order. All times are in hours.</summary>
internal sealed record SyntheticPatient
{
    /// <summary>By level, the share who go on to a ward.</summary>
    private static readonly double[] WardShare = [0.7, 0.5, 0.25, 0.08, 0.02];

    public required int Level { get; init; }

    public required double ArrivesAt { get; init; }

    public required double TriagedAt { get; init; }

    public required double CallableAt { get; init; }

    public required double LeavesAt { get; init; }

    public required double Care { get; init; }

    public required double Boarding { get; init; }

    public required double WithDoctor { get; init; }

    public required double Cleaning { get; init; }

    /// <summary>In order of arrival. Arrivals peak at 14:00, and both they and the wards' pressure drift from day to day.</summary>
    public static List<SyntheticPatient> DrawAll(Department department)
    {
        const double PeakOverMean = 1.55;

        var random = new Random(department.Seed);
        var patients = new List<SyntheticPatient>();
        var drift = 0.0;
        for (var day = 0; day < 7 * department.Weeks; day++)
        {
            drift = (0.7 * drift) + Normal.Sample(random, 0, 0.7);
            var peakRate = department.ArrivalsPerHour * PeakOverMean * Math.Exp(0.05 * drift);
            for (var hour = Exponential.Sample(random, peakRate); hour < 24; hour += Exponential.Sample(random, peakRate))
            {
                var rate = 1 + ((PeakOverMean - 1) * Math.Cos(Math.PI * (hour - 14) / 12));
                if (PeakOverMean * random.NextDouble() < rate)
                    patients.Add(Draw(department, (24 * day) + hour, wardPressure: Math.Exp(0.25 * drift), random));
            }
        }

        return patients;
    }

    private static SyntheticPatient Draw(Department department, double hour, double wardPressure, Random random)
    {
        var level = Categorical.Sample(random, department.Mix);
        var triagedAt = hour + (level == 0 ? 0 : Spread(department.TriageMinutes / 60, shape: 2));
        var callableAt = triagedAt + (level == 0 ? 0 : Spread(department.RegistrationMinutes / 60, shape: 6));
        var patience = department.PatienceHours[level] * Weibull.Sample(random, department.PatienceShape, 1);
        var boarding = Spread(department.BoardingHours * wardPressure, shape: 1.5);
        return new SyntheticPatient
        {
            Level = level,
            ArrivesAt = hour,
            TriagedAt = triagedAt,
            CallableAt = callableAt,
            LeavesAt = callableAt + patience,
            Care = Spread(department.CareHours[level], shape: 2.5),
            Boarding = random.NextDouble() < WardShare[level] ? boarding : 0,
            WithDoctor = Spread(department.DoctorHours[level], shape: 3),
            Cleaning = Spread(department.CleaningMinutes / 60, shape: 3),
        };

        double Spread(double mean, double shape) => mean * Gamma.Sample(random, shape, rate: shape);
    }
}
