namespace Hospital.Policies.Rosters;

/// <summary>A patient in a bed, and the nurses of the area, by index, who had them before.</summary>
internal readonly record struct CaseloadPatient(int Class, int[] PreviousNurses);
