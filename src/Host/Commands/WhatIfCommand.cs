using System.CommandLine;
using Hospital.Host.Terminal;
using Hospital.Policies.WhatIf;
using Hospital.Training.Statistics;

namespace Hospital.Host.Commands;

internal sealed class WhatIfCommand : Command
{
    private const string Summary =
        """Says what the policies would do in each state on standard input, such as {"waiting": {"3": 4}, "inBed": {"3": 9}}""";

    private readonly ModelArguments _model;

    public WhatIfCommand()
        : base("what-if", Summary)
    {
        _model = new ModelArguments(this);

        // The answers are always JSON.
        Add(new Option<bool>("--json") { Hidden = true });
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var site = _model.LoadSite(parsed);
        var unit = _model.SingleUnit(parsed, site);
        var policies = _model.Train(parsed, site, unit);
        var random = Seeds.Stream(_model.ReadRunContext(parsed).Seed, 0);

        using var input = new StreamReader(Console.OpenStandardInput());
        foreach (var line in InputLines.Read(input))
        {
            var state = WhatIfStateParser.Parse(line.Text, unit, source: $"line {line.Number}");
            var result = WhatIfResult.For(unit, state, policies.Priority, policies.Staffing, random.NextDouble());
            Output.JsonLine(result);
        }
    }
}
