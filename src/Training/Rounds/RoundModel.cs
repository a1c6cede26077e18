using System.Text.Json;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Fitting;
using Hospital.Training.Network;
using Hospital.Training.Racing;
using Hospital.Training.Visits;

namespace Hospital.Training.Rounds;

/// <summary>The model that a round trains on: fitted to the unit's history where there is enough, and else the site file's.</summary>
internal sealed class RoundModel
{
    private readonly Site _site;
    private readonly RoundHistory? _fittedTo;

    public RoundModel(Site stated, RoundHistory history)
    {
        _fittedTo = SiteFit.WhyTooShort(history.ToFit) is null ? history : null;
        _site = _fittedTo is null ? stated : new SiteFit(stated, refit: true).Add(history.ToFit).Site;

        // A unit's own history holds its transfers and its boarding already.
        var unit = _site.FindUnit(history.ToFit.Unit.Id)!;
        Unit = _fittedTo is null ? StandAloneModel.Of(stated, unit) : unit;
        HistoryToJudgeOn = history.ToJudgeOn;
    }

    public VisitLog HistoryToJudgeOn { get; }

    public Unit Unit { get; }

    /// <summary>Where the model came from, in a sentence.</summary>
    public string Basis()
    {
        if (_fittedTo is null)
            return "Used the site file's model, for want of history.";

        return $"Fitted to {_fittedTo.ToFit.Visits.Length:N0} visits since {_fittedTo.From:yyyy-MM-dd}.";
    }

    public TrainingProvenance Provenance(int seed, RaceReport race)
    {
        var unitJson = SiteEdits.Parse(_site)["units"]![_site.Units.IndexOf(_site.FindUnit(Unit.Id)!)];
        return new TrainingProvenance(
            Model: JsonSerializer.SerializeToElement(unitJson),
            From: _fittedTo?.From,
            To: _fittedTo?.To,
            Visits: _fittedTo?.ToFit.Visits.Length ?? 0,
            seed,
            race);
    }
}
