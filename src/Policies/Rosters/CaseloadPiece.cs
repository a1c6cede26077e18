namespace Hospital.Policies.Rosters;

/// <summary>As much of a patient's care as goes to one nurse. A patient who needs two nurses is two whole pieces.</summary>
/// <param name="Patient">The patient's index.</param>
/// <param name="Parts">The parts of a nurse that it takes.</param>
/// <param name="Weight">How bad it is to leave it with no nurse.</param>
/// <param name="PreviousNurses">Those who had the patient before, and stay on.</param>
internal readonly record struct CaseloadPiece(int Patient, long Parts, long Weight, int[] PreviousNurses);
