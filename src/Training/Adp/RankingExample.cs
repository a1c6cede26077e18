namespace Hospital.Training.Adp;

/// <summary>One state's features, and how the classes should rank there.</summary>
internal sealed record RankingExample(double[] Features, Preference[] Preferences);
