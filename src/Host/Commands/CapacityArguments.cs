using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Shadow;

namespace Hospital.Host.Commands;

/// <summary>The changes of capacity that <c>shadow</c> is asked about.</summary>
internal sealed class CapacityArguments
{
    private const int MaxListed = 20;
    private const double MaxBoardingHours = 10_000;

    private readonly Option<IReadOnlyList<double>?> _addBeds = List(
        "--add-beds",
        "N,N",
        $"What so many more beds would have done; negative for fewer. Default: {string.Join(',', CapacityQuestions.UsualAddedBeds)}.",
        expected: "whole numbers other than 0, such as 2,-2",
        beds => double.IsInteger(beds) && beds != 0 && Math.Abs(beds) <= Unit.MaxBeds);

    private readonly Option<IReadOnlyList<double>?> _capBoarding = List(
        "--cap-boarding",
        "HOURS,HOURS",
        $"What such a limit on boarding would have done. Default: {string.Join(',', CapacityQuestions.UsualBoardingCapsHours)}.",
        expected: $"hours from 0 to {MaxBoardingHours:N0}, such as 4,8",
        hours => hours is >= 0 and <= MaxBoardingHours);

    public CapacityArguments(Command command)
    {
        command.Add(_addBeds);
        command.Add(_capBoarding);
    }

    public IReadOnlyList<int> AddedBeds(ParseResult parsed) =>
        parsed.GetValue(_addBeds) is { } asked ? [.. asked.Select(beds => (int)beds)] : CapacityQuestions.UsualAddedBeds;

    public IReadOnlyList<double> BoardingCapsHours(ParseResult parsed) =>
        parsed.GetValue(_capBoarding) ?? CapacityQuestions.UsualBoardingCapsHours;

    private static Option<IReadOnlyList<double>?> List(
        string name, string valueName, string description, string expected, Predicate<double> isValid)
    {
        return new(name) { HelpName = valueName, Description = description, Arity = ArgumentArity.ExactlyOne, CustomParser = Parse };

        List<double> Parse(ArgumentResult result)
        {
            var text = result.Tokens[0].Value;
            var numbers = text.Split(',').Select(ParseOrNaN).Distinct().ToList();
            if (numbers.Count > MaxListed || !numbers.TrueForAll(isValid))
                result.AddError($"{name} is {MessageText.Quote(text)}; it must be up to {MaxListed} {expected}.");

            return numbers;
        }
    }

    private static double ParseOrNaN(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
