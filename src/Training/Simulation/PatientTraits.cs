namespace Hospital.Training.Simulation;

/// <summary>What has been drawn so far of one simulated patient's needs and cohort. It goes with them from unit to unit.</summary>
internal sealed class PatientTraits
{
    private readonly OrderedDictionary<string, bool> _isNeeded = new(StringComparer.OrdinalIgnoreCase);

    public string? Cohort { get; set; }

    public IEnumerable<string> Needs => _isNeeded.Where(need => need.Value).Select(need => need.Key);

    /// <summary>The first word on each need stands.</summary>
    public void Settle(string need, bool isNeeded) => _isNeeded.TryAdd(need, isNeeded);
}
