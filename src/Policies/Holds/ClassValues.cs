using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Holds;

/// <summary>What <c>bed-value</c> knows of one class. A cost is all that follows from a choice, for this patient and for others.</summary>
/// <param name="QueueArea">The last of its own areas, in whose queue it is counted.</param>
/// <param name="WaitCost">Of leaving one of its patients waiting, by the state of the queue's area.</param>
/// <param name="Places">One for each area that may take it.</param>
/// <param name="OverflowCost">The site file's.</param>
/// <param name="Arrivals">Patients an hour: 1 rate, 24 or 168. Only reasons use it.</param>
/// <param name="DischargeRates">For each patient in a bed, an hour: 1 rate or 24. Only reasons use it.</param>
internal sealed record ClassValues(
    int QueueArea,
    ValueTable WaitCost,
    ImmutableArray<PlaceValues> Places,
    double OverflowCost,
    ImmutableArray<double> Arrivals,
    ImmutableArray<double> DischargeRates)
{
    public bool Fits(Unit unit, int patientClass) =>
        QueueArea == unit.AreasOf(patientClass).Last()
        && unit.AreasOf(patientClass).Concat(unit.OverflowAreasOf(patientClass)).All(area => Find(area) is not null)
        && WaitCost.IsComplete
        && Places.All(place => place.BedValue.IsComplete)
        && HourlyProfile.IsPeriod(Arrivals.Length)
        && HourlyProfile.IsPeriod(DischargeRates.Length);

    /// <summary>Null for an area that takes none of the class.</summary>
    public PlaceValues? Find(int area)
    {
        foreach (var place in Places)
        {
            if (place.Area == area)
                return place;
        }

        return null;
    }

    /// <summary>Of an area that may take the class.</summary>
    public PlaceValues In(int area) => Find(area)!;

    /// <summary>As a policy file holds them.</summary>
    public ClassValues Rounded() => this with
    {
        WaitCost = WaitCost.Rounded(),
        Places = [.. Places.Select(place => new PlaceValues(place.Area, place.BedValue.Rounded(), Rounding.ToSixFigures(place.ExtraLoad)))],
        DischargeRates = [.. DischargeRates.Select(Rounding.ToSixFigures)],
    };

    public ClassValues With(int area, Func<PlaceValues, PlaceValues> change) =>
        this with { Places = [.. Places.Select(place => place.Area == area ? change(place) : place)] };
}

/// <summary>A class in one area.</summary>
/// <param name="Area">Its index.</param>
/// <param name="BedValue">What a free bed is worth there, which is lost by putting one of the class into it.</param>
/// <param name="ExtraLoad">One who stays longer than the area's usual patient counts as this many more in its queue.</param>
internal sealed record PlaceValues(int Area, ValueTable BedValue, double ExtraLoad);
