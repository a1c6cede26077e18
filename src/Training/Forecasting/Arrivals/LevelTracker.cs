using NodaTime;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Runs filters from the steady to the jumpy side by side, and believes each by how well it has lately done.</summary>
internal sealed class LevelTracker
{
    private const double MemoryDays = 365;

    /// <summary>No filter falls further behind the best, in log-likelihood, so that any can take over when the hospital changes.</summary>
    private const double MaxDeficit = 15;

    private static readonly double[] Rushes = [0.02, 0.07, 0.15];
    private static readonly double[] Spells = [0.01, 0.03, 0.06, 0.15];
    private static readonly double[] DriftsPerDay = [0.002, 0.006, 0.02, 0.06];

    private static readonly double ScoreLeftAfterHour = Math.Exp(-1 / (MemoryDays * NodaConstants.HoursPerDay));

    private readonly LevelFilter[] _filters =
    [
        .. from rush in Rushes
           from spell in Spells
           from drift in DriftsPerDay
           select new LevelFilter(rush, spell, drift),
    ];

    private readonly double[] _scores = new double[Rushes.Length * Spells.Length * DriftsPerDay.Length];

    /// <summary>For the coming hour.</summary>
    public Level Level { get; private set; }

    public void Learn(int count, double calendarRate)
    {
        for (var filter = 0; filter < _filters.Length; filter++)
            _scores[filter] = (_scores[filter] * ScoreLeftAfterHour) + _filters[filter].Learn(count, calendarRate);

        var best = _scores.Max();
        for (var filter = 0; filter < _filters.Length; filter++)
            _scores[filter] = Math.Max(_scores[filter] - best, -MaxDeficit);

        PassHour();
    }

    /// <summary>For an hour whose count is not known.</summary>
    public void PassHour()
    {
        var sum = default(Level);
        var totalWeight = 0.0;
        for (var filter = 0; filter < _filters.Length; filter++)
        {
            _filters[filter].PassHour();
            var weight = Math.Exp(_scores[filter]);
            sum += _filters[filter].Level * weight;
            totalWeight += weight;
        }

        Level = sum * (1 / totalWeight);
    }
}
