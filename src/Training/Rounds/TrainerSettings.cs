using Hospital.Training.Simulation;

namespace Hospital.Training.Rounds;

/// <param name="Context">The seed and the threads.</param>
/// <param name="DriftEvery">How often to read the journal for drift. Requests are looked for every two seconds.</param>
internal sealed record TrainerSettings(RunContext Context, TimeSpan DriftEvery);
