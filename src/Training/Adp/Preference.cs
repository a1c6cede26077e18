namespace Hospital.Training.Adp;

/// <summary>That one class should score above another, and how much that matters.</summary>
internal readonly record struct Preference(int Better, int Worse, double Weight);
