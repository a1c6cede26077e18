namespace Hospital.Policies.Sites;

/// <summary>A nurse ratio in lowest terms: so many patients to so many nurses.</summary>
internal readonly record struct Ratio(int Patients, int Nurses)
{
    private const int MaxNurses = 100;

    // Half of the last digit of a ratio that is written to three decimals.
    private const double Tolerance = 0.0005;

    /// <summary>The simplest ratio that a decimal stands for, so that 0.333 is one patient to three nurses.</summary>
    public static Ratio? Nearest(double patientsPerNurse)
    {
        for (var nurses = 1; nurses <= MaxNurses; nurses++)
        {
            var patients = Math.Round(patientsPerNurse * nurses);
            var error = Math.Abs((patients / nurses) - patientsPerNurse);
            if (patients >= 1 && error < Tolerance)
                return new Ratio((int)patients, nurses);
        }

        return null;
    }
}
