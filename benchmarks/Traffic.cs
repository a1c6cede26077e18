using Hospital.Tests.Harness;

namespace Hospital.Benchmarks;

/// <summary>Endless synthetic visits to a unit with 5 waiting and 30 in beds. Two events in three change the advice.</summary>
internal sealed class Traffic
{
    public const string Unit = $"'beds': 30, {Make.ThreeClasses}";

    private long _sent;

    /// <summary>The id of the latest event.</summary>
    public string Last { get; private set; } = "";

    /// <summary>Ends on an arrival, so that a decision names <see cref="Last"/>.</summary>
    public List<string> Next(int visits) => [.. Enumerable.Range(0, visits).SelectMany(_ => Visit(_sent++))];

    public string Arrival() => Event("arrival", $"p{_sent++}");

    public string Leaving() => Event("left", $"p{_sent - 1}");

    private string[] Visit(long number) =>
        [
            Event("discharge", $"v{number - 35}"),
            Event("admission", $"v{number - 5}"),
            Event("arrival", $"v{number}", $",\"class\":\"{2 + (number % 2)}\""),
        ];

    private string Event(string type, string visit, string more = "") =>
        $$"""{"id":"{{Last = $"{visit}-{type}"}}","type":"{{type}}","at":"{{DateTime.UtcNow:O}}","visit":"{{visit}}"{{more}}}""";
}
