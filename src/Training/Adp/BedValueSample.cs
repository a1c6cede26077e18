namespace Hospital.Training.Adp;

/// <summary>The draws so far of what a bed is worth to each contender in one state.</summary>
internal sealed class BedValueSample(DecisionState state, int[] contenders, Random random)
{
    private const int DrawsAtATime = 100;

    // A gap of so many standard errors is sure at 99%.
    private const double SureZScore = 2.58;

    private readonly double[] _sums = new double[contenders.Length];

    // For each pair of contenders, the later one first.
    private readonly double[,] _sumsOfSquaredGaps = new double[contenders.Length, contenders.Length];
    private int _draws;

    public BedValueEstimate ToEstimate() => new(state, contenders, Array.ConvertAll(_sums, sum => sum / _draws));

    public bool IsOrderInDoubt()
    {
        for (var i = 0; i < contenders.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (IsGapInDoubt(i, j))
                    return true;
            }
        }

        return false;
    }

    /// <returns>The steps of simulation that it took.</returns>
    public long DrawMore(Coupling coupling)
    {
        Span<double> values = stackalloc double[contenders.Length];
        var steps = 0L;
        for (var draw = 0; draw < DrawsAtATime; draw++)
        {
            steps += coupling.DrawBedValues(state, contenders, random, values);
            Add(values);
        }

        return steps;
    }

    private void Add(ReadOnlySpan<double> values)
    {
        _draws++;
        for (var i = 0; i < values.Length; i++)
        {
            _sums[i] += values[i];
            for (var j = 0; j < i; j++)
            {
                var gap = values[i] - values[j];
                _sumsOfSquaredGaps[i, j] += gap * gap;
            }
        }
    }

    private bool IsGapInDoubt(int i, int j)
    {
        var meanGap = (_sums[i] - _sums[j]) / _draws;
        var variance = (_sumsOfSquaredGaps[i, j] / _draws) - (meanGap * meanGap);
        return meanGap * meanGap < SureZScore * SureZScore * variance / (_draws - 1);
    }
}
