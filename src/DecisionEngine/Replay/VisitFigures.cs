namespace Hospital.DecisionEngine.Replay;

/// <summary>What a history's stays add up to.</summary>
/// <param name="Visits">Stays, open ones too. A boarder counts where they are, and in the next unit only once they come.</param>
/// <param name="Present">Those still open at the end.</param>
/// <param name="PeakPresent">The most at once, over all units.</param>
/// <param name="MedianVisitMinutes">From arrival to departure, over the stays that ended; 0 if none did.</param>
/// <param name="MedianWaitMinutes">From arrival to the first bed, over those who got one; 0 if none did.</param>
/// <param name="MedianBoardingMinutes">From the first request to departure, over the boardings that ended; null if none did.</param>
/// <param name="Classes">In listed order, then the classes that the site does not know.</param>
internal sealed record VisitFigures(
    int Visits,
    int Present,
    int PeakPresent,
    double MedianVisitMinutes,
    double MedianWaitMinutes,
    double? MedianBoardingMinutes,
    OrderedDictionary<string, ClassFigures> Classes)
{
    private const string NoClassLabel = "untriaged";

    /// <param name="stays">Gone through once, and not kept, since a history may hold millions.</param>
    public static VisitFigures Of(PastStays stays)
    {
        var visits = 0;
        var visitMinutes = new List<double>(stays.VisitCount);
        var waitMinutes = new List<double>(stays.VisitCount);
        var boardingMinutes = new List<double>();
        var peak = new PeakCounter(stays.VisitCount);
        var classes = new Dictionary<string, ClassTally>();
        foreach (var stay in stays)
        {
            if (stay.PresentFrom is not { } presentFrom)
                continue;

            visits++;
            peak.Add(presentFrom, stay.EndedAt);
            CountByClass(stay, classes);

            if (stay.AdmittedAt is { } admittedAt)
                waitMinutes.Add((admittedAt - stay.ArrivedAt).TotalMinutes);

            if (stay.EndedAt is { } endedAt)
                visitMinutes.Add((endedAt - stay.ArrivedAt).TotalMinutes);

            if (stay.EndedAt - stay.BoardedSince is { } boarding)
                boardingMinutes.Add(boarding.TotalMinutes);
        }

        return new VisitFigures(
            Visits: visits,
            Present: visits - visitMinutes.Count,
            PeakPresent: peak.MaxPresent(),
            MedianVisitMinutes: RoundedMedian(visitMinutes),
            MedianWaitMinutes: RoundedMedian(waitMinutes),
            MedianBoardingMinutes: boardingMinutes.Count == 0 ? null : RoundedMedian(boardingMinutes),
            Classes: InRankOrder(classes));
    }

    private static void CountByClass(PastStay stay, Dictionary<string, ClassTally> classes)
    {
        var label = stay.Patient.ClassLabel ?? NoClassLabel;
        var rank = stay.Patient.NeedsTriage ? int.MaxValue : stay.Patient.Class;
        var before = classes.GetValueOrDefault(label);
        var left = stay.LeftUnseen ? before.Left + 1 : before.Left;
        classes[label] = new ClassTally(rank, before.Visits + 1, left);
    }

    private static OrderedDictionary<string, ClassFigures> InRankOrder(Dictionary<string, ClassTally> classes)
    {
        var figures = new OrderedDictionary<string, ClassFigures>();
        foreach (var (label, tally) in classes.OrderBy(pair => pair.Value.Rank).ThenBy(pair => pair.Key, StringComparer.Ordinal))
            figures.Add(label, new ClassFigures(tally.Visits, tally.Left));

        return figures;
    }

    /// <summary>Sorts the values in place, to spare a copy.</summary>
    private static double RoundedMedian(List<double> values)
    {
        if (values.Count == 0)
            return 0;

        values.Sort();
        var lowerMiddle = values[(values.Count - 1) / 2];
        var upperMiddle = values[values.Count / 2];
        return Math.Round((lowerMiddle + upperMiddle) / 2, digits: 2);
    }

    private readonly record struct ClassTally(int Rank, int Visits, int Left);
}

/// <summary>A class's stays, and how many of them ended with the patient leaving unseen.</summary>
internal sealed record ClassFigures(int Visits, int Left);
