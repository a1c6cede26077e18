using Hospital.Training.Simulation;

namespace Hospital.Training.Outlook;

/// <summary>Follows, through one run, the patients who waited as it began.</summary>
/// <param name="inLine">How many were in line.</param>
/// <param name="horizonHours">How far the run may go.</param>
internal sealed class WaitFollower(int inLine, double horizonHours) : ISimulationObserver
{
    private readonly WaitEnd?[] _inLine = new WaitEnd?[inLine];
    private int _stillWaiting = inLine;
    private CensusDraw _draw = null!;

    public bool SomebodyStillWaits => _stillWaiting > 0;

    /// <summary>Of those in line, and then of those with an assigned bed.</summary>
    public WaitEnd[] Ends =>
    [
        .. _inLine.Select(end => end ?? new WaitEnd(horizonHours, GotBed: false)),
        .. _draw.AssignedWaitHours.Select(hours => new WaitEnd(Math.Min(hours, horizonHours), GotBed: hours < horizonHours)),
    ];

    public void Begin(CensusDraw draw) => _draw = draw;

    public void GiveUpAt(double hours)
    {
        for (var place = 0; place < _inLine.Length; place++)
            End(_draw.FirstNumberInLine + place, new WaitEnd(hours, GotBed: false));
    }

    public void Admitted(long patient, double hours, int area) => End(patient, new WaitEnd(hours, GotBed: true));

    public void Departed(long patient, double hours, bool leftUnseen) => End(patient, new WaitEnd(hours, GotBed: false));

    private void End(long patient, WaitEnd end)
    {
        var place = patient - _draw.FirstNumberInLine;
        if (place < 0 || place >= _inLine.Length || _inLine[place] is not null)
            return;

        _inLine[place] = end;
        _stillWaiting--;
    }
}
