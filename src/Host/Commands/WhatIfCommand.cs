using System.CommandLine;
using System.Text;
using System.Text.Json;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Policies.WhatIf;
using Hospital.Training.Statistics;

namespace Hospital.Host.Commands;

internal sealed class WhatIfCommand : Command
{
    private const int LongestLine = 1 << 16;

    private readonly ModelArguments _model;

    public WhatIfCommand()
        : base(
            "what-if",
            """Says what the policies would do in each state on standard input, such as {"waiting": {"3": 4}, "inBed": {"3": 9}}""")
    {
        _model = new ModelArguments(this);

        // The answers are always JSON.
        Add(new Option<bool>("--json") { Hidden = true });
        SetAction(Run);
    }

    public static WhatIfState Read(string text, Unit unit, string place)
    {
        try
        {
            using var json = JsonDocument.Parse(text, JsonFile.Syntax);
            return WhatIfState.Read(new JsonCursor(json.RootElement), unit);
        }
        catch (JsonException error)
        {
            throw new InvalidInputException($"{place}: the JSON is malformed at byte {error.BytePositionInLine + 1}.", error);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{place}: {error.Message}", error);
        }
    }

    private static IEnumerable<(int Number, string Text)> Lines(TextReader input)
    {
        var line = new StringBuilder();
        for (var (number, next) = (1, 0); next >= 0; number++, line.Clear())
        {
            while ((next = input.Read()) is not ('\n' or < 0))
            {
                if (line.Append((char)next).Length > LongestLine)
                    throw new InvalidInputException(
                        $"line {number} is over the limit of {LongestLine:N0} characters; give one state on each line.");
            }

            if (line.ToString().Trim() is { Length: > 0 } text)
                yield return (number, text);
        }
    }

    private void Run(ParseResult parsed)
    {
        var (site, unit) = _model.Load(parsed);
        var (priority, staffing) = _model.Train(parsed, site, unit);
        var chance = Seeds.Stream(_model.Bench(parsed).Seed, 0);
        using var input = new StreamReader(Console.OpenStandardInput());
        foreach (var (number, text) in Lines(input))
            Output.JsonLine(WhatIfResult.For(unit, Read(text, unit, $"line {number}"), priority, staffing, chance.NextDouble()));
    }
}
