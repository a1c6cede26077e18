using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Headers;
using Hospital.Adapters.Tables.Rows;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Which of a log's activities stand for a visit's steps, as <c>--activities</c> names them.</summary>
internal sealed class ActivitySteps
{
    private const int MaxActivitiesListed = 20;

    private readonly Table _table;
    private readonly TableOptions _options;
    private readonly Dictionary<string, int> _rowsByActivity;
    private readonly Dictionary<ColumnRole, HashSet<string>> _activitiesByStep = [];

    public ActivitySteps(Table table, TableOptions options)
    {
        _table = table;
        _options = options;
        _rowsByActivity = table.Rows.ReadAll().Select(row => row.Labels.Activity).OfType<string>().CountBy(name => name).ToDictionary();
        foreach (var (step, names) in options.Activities)
            _activitiesByStep[step] = FindNamed(step, names);

        _activitiesByStep.TryAdd(ColumnRole.Left, [.. _rowsByActivity.Keys.Where(CellParser.MeansLeftUnseen)]);
    }

    /// <summary>The commonest first. One that occurs once may be free text, and is left out.</summary>
    public List<string> Common => _rowsByActivity
        .Where(rows => rows.Value > 1)
        .OrderByDescending(rows => rows.Value)
        .Take(MaxActivitiesListed)
        .Select(rows => rows.Key)
        .ToList();

    public bool IsNamed(ColumnRole step) => _options.Activities.ContainsKey(step);

    public bool Is(ColumnRole step, Stay row) =>
        row.Labels.Activity is { } activity && _activitiesByStep.TryGetValue(step, out var activities) && activities.Contains(activity);

    public bool EndsVisit(Stay row) => Is(ColumnRole.Departure, row) || Is(ColumnRole.Left, row);

    public bool IsAnyNamed(Stay row) => _options.Activities.Keys.Any(step => Is(step, row));

    private HashSet<string> FindNamed(ColumnRole step, string[] names)
    {
        var byName = _rowsByActivity.Keys.ToLookup(CellParser.Normalise);
        HashSet<string> found = [.. names.SelectMany(name => byName[CellParser.Normalise(name)])];
        foreach (var name in names.Where(name => !byName.Contains(CellParser.Normalise(name))))
        {
            var hint = Common.Count == 0 ? "check its spelling." : MessageText.Suggest(name, Common);
            var cause = $"{_table.Columns.NameOf(ColumnRole.Activity)} never holds {MessageText.Quote(name)}, "
                + $"for --activities {Columns.RoleName(step)}; {hint}";
            if (found.Count == 0 && !_options.HasSeveralFiles)
                throw _table.Import.Error(cause);

            _table.Import.Warn(cause);
        }

        return found;
    }
}
