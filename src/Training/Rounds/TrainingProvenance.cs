using System.Text.Json;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Catalogue;
using Hospital.Training.Racing;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <summary>What a policy file says of its own making.</summary>
/// <param name="Model">The unit that it was trained for, as a site file writes it.</param>
/// <param name="From">The start of the data that was fitted; null where the site file's model was used.</param>
/// <param name="To">Its end.</param>
/// <param name="Visits">The visits in it.</param>
/// <param name="Seed">Of training and of the race.</param>
/// <param name="Race">Why it won or lost.</param>
internal sealed record TrainingProvenance(JsonElement Model, Instant? From, Instant? To, int Visits, int Seed, RaceReport Race)
{
    public static readonly JsonSerializerOptions Json = EngineJson.Configure(new JsonSerializerOptions());

    /// <summary>Null for a file that was trained straight from a site file.</summary>
    public static TrainingProvenance? Of(PolicyFile file) => file.Training?.Deserialize<TrainingProvenance>(Json);
}
