using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.State;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Stays;

namespace Hospital.Training.Forecasting.Live;

/// <summary>A stay in one of a site's units, in <see cref="LocalHours.UnixHours"/>.</summary>
/// <param name="Visit">Its id.</param>
/// <param name="Unit">Its present id.</param>
/// <param name="Span">Its times.</param>
/// <param name="RequestedUnit">Where it asked for a bed, if anywhere in the site.</param>
/// <param name="RequestHour">When it did; its end if it never did.</param>
internal readonly record struct SiteStay(string Visit, string Unit, StaySpan Span, string? RequestedUnit, double RequestHour)
{
    public EventKey Key => new(EventKeyKind.Visit, Unit, Visit);

    public static SiteStay Of(PastStay stay)
    {
        var span = StaySpan.Of(stay);
        var request = stay.Patient.Stay.Request;
        var requestHour = request is null ? span.End : LocalHours.UnixHours(request.Since);
        return new SiteStay(stay.Patient.Stay.Visit, stay.Unit.Id, span, request?.To, requestHour);
    }
}
