using Hospital.Policies.Staffing;

namespace Hospital.Training.Shifts;

/// <summary>Makes one variant of a staffing policy with a given safety factor.</summary>
internal delegate QueueModelPolicy PolicyWithSafety(double safety);
