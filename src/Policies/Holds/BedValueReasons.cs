using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using static NodaTime.NodaConstants;

namespace Hospital.Policies.Holds;

/// <summary>Words why <c>bed-value</c> has patients wait. Each chance follows from the model's rates and those now in beds.</summary>
internal readonly ref struct BedValueReasons(ImmutableArray<ClassValues> classes, PriorityInput input)
{
    private const double LikelyChance = 0.5;

    private readonly PriorityInput _input = input;

    public string ForWait(int patientClass)
    {
        var withRoom = _input.AreasWithRoom(patientClass);
        if (withRoom.IsEmpty)
            return $"{_input.OwnAreasLack(patientClass)}. The next place goes where waiting would cost most.";

        var own = withRoom & _input.AreasOf(patientClass);
        return own.IsEmpty ? ForOwnArea(patientClass) : ForHold(patientClass, own.First);
    }

    private string ForHold(int patientClass, int area)
    {
        var room = _input.RoomIn(area, patientClass);
        var id = _input.Unit.Areas[area].Id;
        var kept = room == 1 ? $"Keeping the last {id} bed" : $"Keeping the last {room} {id} beds";
        if (ClassKeptFor(area, patientClass) is not { } keptFor)
            return $"{kept} for patients whose waiting would cost more.";

        var name = _input.Name(keptFor);
        var firstWithRoom = _input.AreaWithRoom(keptFor);
        if (firstWithRoom != area && firstWithRoom != Area.None)
        {
            var elsewhere = $"{_input.Unit.Areas[firstWithRoom].Id} has room for {_input.RoomIn(firstWithRoom, keptFor)}";
            return $"{kept} for {name} patients, of whom {elsewhere}.";
        }

        var chance = ChanceWords.Of(ChanceOfArrivalFirst(keptFor, area));
        return $"{kept}: {chance} chance that {MessageText.WithArticle(name)} patient arrives before anybody leaves {id}.";
    }

    /// <summary>Of the more urgent classes that the area takes, the one that comes most often. Its own come before overflow.</summary>
    private int? ClassKeptFor(int area, int heldClass)
    {
        var own = MostFrequent(_input.Unit.Areas[area].Classes, heldClass);
        return own ?? MostFrequent(_input.Unit.Areas[area].Overflow, heldClass);
    }

    private int? MostFrequent(ImmutableArray<int> candidates, int heldClass)
    {
        int? mostFrequent = null;
        var highestRate = 0.0;
        foreach (var candidate in candidates)
        {
            var goesFirst = candidate < heldClass || _input.Unit.Classes[candidate].Protected;
            var rate = classes[candidate].Arrivals.Average();
            if (goesFirst && rate > highestRate)
            {
                mostFrequent = candidate;
                highestRate = rate;
            }
        }

        return mostFrequent;
    }

    private string ForOwnArea(int patientClass)
    {
        var own = _input.AreasOf(patientClass);
        var waiting = $"Waiting for {AreaWords.Ids(_input.Unit, own)} rather than overflow";

        // By the first whole hour at which it is more likely than not, and no later than this time tomorrow.
        var expectedDischarges = 0.0;
        for (var hour = _input.HourOfWeek; hour < _input.HourOfWeek + HoursPerDay; hour++)
        {
            expectedDischarges += DischargeRate(own, hour) * HoursLeftOf(hour);
            var chance = 1 - Math.Exp(-expectedDischarges);
            if (chance >= LikelyChance)
                return $"{waiting}: {ChanceWords.Of(chance)} chance that somebody leaves there by {(hour + 1) % HoursPerDay:00}:00.";
        }

        return $"{waiting}, which would cost more. It may be over a day until somebody leaves there.";
    }

    /// <summary>That a patient of a class arrives before any of an area's patients leaves, hour by hour for a week.</summary>
    private double ChanceOfArrivalFirst(int patientClass, int area)
    {
        var arrivals = classes[patientClass].Arrivals;
        var arrivalFirst = 0.0;
        var neitherYet = 1.0;
        for (var hour = _input.HourOfWeek; hour < _input.HourOfWeek + HoursPerWeek; hour++)
        {
            var arrivalRate = arrivals[hour % arrivals.Length];
            var eitherRate = arrivalRate + DischargeRate(IndexSet.Empty.With(area), hour);
            if (eitherRate == 0)
                continue;

            var eitherInThisHour = neitherYet * (1 - Math.Exp(-eitherRate * HoursLeftOf(hour)));
            arrivalFirst += eitherInThisHour * arrivalRate / eitherRate;
            neitherYet -= eitherInThisHour;
        }

        return arrivalFirst;
    }

    private double HoursLeftOf(int hour) => Math.Min(1, hour + 1 - _input.HoursIntoWeek);

    private double DischargeRate(IndexSet areas, int hour)
    {
        var rate = 0.0;
        foreach (var area in areas)
        {
            foreach (var (patientClass, values) in classes.Index())
                rate += _input.PatientsIn(area, patientClass) * values.DischargeRates[hour % values.DischargeRates.Length];
        }

        return rate;
    }
}
