using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Worker;

/// <summary>The site file that a worker should be under, and why it is not, if it is not.</summary>
internal sealed class SiteEdit(Site site, SiteTroubles troubles)
{
    private readonly Lock _lock = new();
    private string? _fileProblem;
    private string? _refusal;

    /// <summary>The last that could be loaded.</summary>
    public Site Wanted { get; private set; } = site;

    /// <param name="edited">Null if the site's file is gone.</param>
    /// <param name="problem">With the file as it now is.</param>
    public void Offer(Site? edited, string? problem)
    {
        lock (_lock)
        {
            if (edited is not null && edited.Text != Wanted.Text)
                Wanted = edited;

            _fileProblem = problem;
            ShowTrouble();
        }
    }

    /// <param name="refusal">Why the wanted file cannot be taken up while these patients are present; null once it has been.</param>
    public void SetRefusal(string? refusal)
    {
        lock (_lock)
        {
            _refusal = refusal;
            ShowTrouble();
        }
    }

    private void ShowTrouble()
    {
        var cause = _fileProblem ?? _refusal;
        troubles.Set(TroubleKind.SiteFile, cause is null ? null : $"The site file as edited is not in force; the last good one is. {cause}");
    }
}
