namespace Hospital.Training.Crowding;

/// <summary>Scores the classes in a state of a <see cref="SlowdownChain"/>. The highest goes first.</summary>
internal delegate void Ranking(ReadOnlySpan<double> present, ReadOnlySpan<int> inBed, Span<double> scores);
