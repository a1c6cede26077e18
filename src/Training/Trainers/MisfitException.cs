namespace Hospital.Training.Trainers;

/// <summary>A policy does not suit a unit's model. The message completes "… does not fit unit ed: ".</summary>
internal sealed class MisfitException(string why) : Exception(why);
