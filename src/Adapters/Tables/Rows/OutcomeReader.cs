using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Headers;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Reads a column of outcomes: in words, in the site's or a national data set's codes, or as yes and no.</summary>
internal sealed partial class OutcomeReader
{
    /// <summary>Short codes mean something only under the name that their data set gives the column.</summary>
    private static readonly CodeSet[] NationalCodes =
    [
        // Australia's episode end status.
        new("episodeendstatus", Left: ["4"], Finished: ["1", "2", "3", "6", "7"]),

        // England's attendance disposal, from before its emergency care data set.
        new("attenddisp", Left: ["12"], Finished: ["1", "2", "3", "4", "5", "6", "7", "10", "11"]),
        new("attendancedisposal", Left: ["12"], Finished: ["1", "2", "3", "4", "5", "6", "7", "10", "11"]),

        // Canada's visit disposition.
        new("visitdisposition", Left: ["61", "63"], Finished: []),
    ];

    private readonly Column _column;
    private readonly FeedMap _map;
    private readonly CodeSet? _codes;

    // The answer that means leaving unseen, in a column of yes and no.
    private readonly bool? _answerIfLeft;
    private readonly ParseCache<Outcome> _outcomes;

    public OutcomeReader(Column column, ColumnRole role, FeedMap map)
    {
        var name = CellParser.Normalise(column.Header);
        _column = column;
        _map = map;
        _codes = Array.Find(NationalCodes, codes => name.Contains(codes.Name, StringComparison.Ordinal));
        _answerIfLeft = AnswerIfLeft(column, role);
        _outcomes = new ParseCache<Outcome>(Parse);
    }

    public Outcome Read(Row row) =>
        _column.Read(row) is { } text ? _outcomes.Parse(text.AsSpan(0, Math.Min(text.Length, JsonCursor.MaxTextLength))) : Outcome.None;

    private static bool? AnswerIfLeft(Column column, ColumnRole role)
    {
        var name = CellParser.Normalise(column.Header);
        var isNamedLeft = ColumnNames.Left.RankOf(name) is not null || CellParser.MeansLeftUnseen(column.Header);
        if (role == ColumnRole.Left || isNamedLeft)
            return true;

        return ColumnNames.Seen.RankOf(name) is null ? null : false;
    }

    private static bool IsListed(IEnumerable<string> codes, string code) =>
        codes.Any(listed => WithoutLeadingZeros(listed).Equals(WithoutLeadingZeros(code), StringComparison.OrdinalIgnoreCase));

    // A spreadsheet saves 07 as 7.
    private static string WithoutLeadingZeros(string code) => code.TrimStart('0');

    [GeneratedRegex(
        @"^\W*(open|active|pending|waiting|arrived|triaged|roomed|boarding|current|ongoing|being\W*(seen|treated))\W*$"
        + @"|^\W*(awaiting.*|in\W*(progress|treatment|bed|ed|house|hospital|(the\W*)?department))\W*$"
        + @"|^\W*(unknown|missing|blank|not\W*(yet\W*)?(known|recorded|stated|discharged|applicable))\W*$|\bstill\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotOverPattern();

    // SNOMED CT's codes for treatment completed, for death, and for being streamed to another service.
    [GeneratedRegex(@"\p{L}{3}|^(182992009|63238001|75004002|1077[0-9]{2}1000000[0-9]{3})$")]
    private static partial Regex FinishedPattern();

    private Outcome Parse(string text)
    {
        var code = FeedText.InPlainDigits(text);
        if (IsListed(_map.OtherOutcomes, code))
            return Outcome.Finished;
        if (IsListed(_map.LeftOutcomes, code))
            return Outcome.LeftUnseen;
        if (CellParser.YesOrNo(code) is { } answer && _answerIfLeft is not null)
            return answer == _answerIfLeft ? Outcome.LeftUnseen : Outcome.NotLeft;
        if (CellParser.MeansLeftUnseen(code) || IsListed(_codes?.Left ?? [], code))
            return Outcome.LeftUnseen;
        if (NotOverPattern().IsMatch(code.Replace('_', ' ')))
            return Outcome.None;

        var isWord = FinishedPattern().IsMatch(code) && CellParser.YesOrNo(code) is null;
        return isWord || IsListed(_codes?.Finished ?? [], code) ? Outcome.Finished : Outcome.UnknownCode;
    }

    private sealed record CodeSet(string Name, string[] Left, string[] Finished);
}
