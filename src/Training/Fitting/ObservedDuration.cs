namespace Hospital.Training.Fitting;

/// <summary>A length of time. One that had not ended when it was last seen is censored: it lasted at least so long.</summary>
internal readonly record struct ObservedDuration(double Hours, bool Ended);
