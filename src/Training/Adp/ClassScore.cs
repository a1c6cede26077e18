namespace Hospital.Training.Adp;

/// <summary>A rule that scores a class by its own head count alone. The highest goes first.</summary>
internal delegate double ClassScore(int patientClass, int present);
