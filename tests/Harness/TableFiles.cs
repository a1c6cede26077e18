using System.Text.RegularExpressions;
using Hospital.Adapters.Files;
using Hospital.Adapters.Tables;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Tests.Harness;

/// <summary>Tables read as a command would read them. In their text, <c>@08:00</c> is that time on 2 March 2026.</summary>
internal sealed partial record TableFiles(params string[] Texts)
{
    /// <summary>As after <c>--map</c>.</summary>
    public string Map { get; init; } = "";

    /// <summary>As after <c>--activities</c>.</summary>
    public string Activities { get; init; } = "";

    public Site? Site { get; init; }

    public History Load()
    {
        using var folder = new Scratch();
        var paths = Texts.Select((text, index) => folder.Write($"{index}.csv", TimePattern().Replace(text, "2026-03-02 "))).ToList();
        var options = new HistoryOptions
        {
            Site = Site,
            ColumnMap = Pairs(Map),
            Activities = Pairs(Activities).ToDictionary(pair => pair.Key, pair => pair.Value.Split('|')),
        };
        return HistoryFiles.Load(paths, options);
    }

    /// <summary>Each as its class, then its arrival, bed and end in minutes from 08:00, such as "3 0 20 90" or "- 0 - 45 left".</summary>
    public List<string> Stays()
    {
        var history = Load();
        var stays = Replayer.StaysOf(history.Site, history.Events).OrderBy(stay => stay.ArrivedAt).ThenBy(stay => stay.EndedAt);
        return [.. stays.Select(Describe)];
    }

    public List<string> Warnings() => [.. Load().Notes.Where(note => note.Contains("Warning: ", StringComparison.Ordinal))];

    public string Refusal() => Assert.Throws<InvalidInputException>(Load).Message;

    private static string Describe(PastStay stay)
    {
        var times = $"{Minutes(stay.ArrivedAt)} {Minutes(stay.AdmittedAt)} {Minutes(stay.EndedAt)}";
        return $"{stay.Patient.ClassLabel ?? "-"} {times}{(stay.LeftUnseen ? " left" : "")}";
    }

    private static string Minutes(Instant? time) => time is { } at ? $"{(at - Make.At("08:00")).TotalMinutes}" : "-";

    private static Dictionary<ColumnRole, string> Pairs(string list) => list
        .Split(',', StringSplitOptions.RemoveEmptyEntries)
        .Select(pair => pair.Split('='))
        .ToDictionary(pair => Enum.Parse<ColumnRole>(pair[0], ignoreCase: true), pair => pair[1]);

    [GeneratedRegex("@(?=[0-9]{2}:)")]
    private static partial Regex TimePattern();
}
