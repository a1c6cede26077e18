namespace Hospital.Policies.Sites;

/// <summary>A nurse ratio in lowest terms: so many patients to so many nurses.</summary>
internal readonly record struct Ratio(int Patients, int Nurses)
{
    /// <summary>The simplest ratio that a decimal stands for, so that 0.333 is one patient to three nurses.</summary>
    public static Ratio? Nearest(double patientsPerNurse)
    {
        for (var nurses = 1; nurses <= 100; nurses++)
        {
            var patients = Math.Round(patientsPerNurse * nurses);
            if (patients >= 1 && Math.Abs((patients / nurses) - patientsPerNurse) < 0.0005)
                return new Ratio((int)patients, nurses);
        }

        return null;
    }
}
