namespace Hospital.Adapters.Tables.Rows;

/// <summary>Keeps one copy of each combination of labels.</summary>
internal sealed class RowLabelPool
{
    private readonly HashSet<RowLabels> _known = [];

    public RowLabels Share(RowLabels labels)
    {
        if (_known.TryGetValue(labels, out var known))
            return known;

        _known.Add(labels);
        return labels;
    }
}
