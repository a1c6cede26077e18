using Hospital.Policies.Durations;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Training.Trainers;

/// <summary>The parts of a model that a site file may leave out, and that a trainer cannot do without.</summary>
internal static class ModelNeeds
{
    public static HourlyProfile NeededArrivals(this PatientClass patients) => patients.Arrivals ?? throw Lacks(patients, "arrivalsPerHour");

    public static Distribution NeededStay(this PatientClass patients) => patients.Stay ?? throw Lacks(patients, "stay");

    private static MisfitException Lacks(PatientClass patients, string key) =>
        new($"class {Wording.Quote(patients.Id)} has no {key}; add it to the site file.");
}
