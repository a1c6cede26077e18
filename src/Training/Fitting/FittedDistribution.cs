using System.Text.Json.Nodes;
using Hospital.Policies.Durations;

namespace Hospital.Training.Fitting;

/// <summary>A distribution, how likely it makes a sample, and how a site file states it.</summary>
internal sealed record FittedDistribution(Distribution Distribution, double LogLikelihood, JsonObject Json);
