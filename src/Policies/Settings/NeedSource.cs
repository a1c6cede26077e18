using System.Collections.Immutable;

namespace Hospital.Policies.Settings;

/// <summary>A field or an observation that gives patients' needs or their cohort, and what its codes mean.</summary>
internal sealed record NeedSource
{
    public const string SpecialArrangement = "Encounter.specialArrangement";
    public const string Gender = "Patient.gender";

    /// <summary>Where the site file has it, such as <c>feed.needs[0]</c>.</summary>
    public required string Path { get; init; }

    /// <summary>The field, or the observation's code. No other of its kind has the same.</summary>
    public required string Name { get; init; }

    public required bool GivesCohort { get; init; }

    public bool IsObservation { get; init; }

    /// <summary>Null for an observation, or an element of FHIR.</summary>
    public Hl7Field? Field { get; init; }

    /// <summary>The sender leaves the field empty when a need ends, where the standard has it send <c>""</c>.</summary>
    public bool EmptyMeansNone { get; init; }

    /// <summary>The declared needs, or the cohort, that each code means, in any case. A code may mean none.</summary>
    public required IReadOnlyDictionary<string, ImmutableArray<string>> Codes { get; init; }

    public bool IsElement(string path) => !IsObservation && Name == path;

    public bool IsObservationOf(string code) => IsObservation && Name.Equals(code, StringComparison.OrdinalIgnoreCase);
}
