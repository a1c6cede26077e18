using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Hospital.Tests.Architecture;

/// <summary>Within a project, a folder may name only those to its left. Folders joined by | may not name each other.</summary>
public sealed class FolderOrderTests
{
    private static readonly Dictionary<string, string> Orders = new()
    {
        ["Policies"] = "Input < Durations < Settings < Sites < Capacity < Priority | Staffing < Holds | Guardrails | BedChoice "
            + "< Rosters < Catalogue < SiteFiles < Planning < WhatIf | Embedding",

        ["DecisionEngine"] = "Json < Events < Decisions < State < Statements | Entries | Packing < Status < Advice < Waits < Engine "
            + "< PolicyLog < Journal < Promotion < Intake < Replay < Worker < Embedding",

        ["Adapters"] = "Feeds | Sql < Hl7 | Fhir | Tables < Formats < Files | Mllp | RabbitMq",

        ["Training"] = "Statistics < Simulation < Network | Gate | Visits < Bottlenecks | Practice < Fitting < Trainers < Abandonment "
            + "< Crowding < Adp | Holds | NurseNeeds | PlainRules | Shifts | WaitLimit < Racing | Counterfactuals < Shadow | Rounds "
            + "| Studies < Forecasting < Outlook | ShiftForecasts < Demo | Embedding < .",

        ["Host"] = "Resources < Pages | Terminal | BedMaps < Access < Web < Api | Board | Report < Server | Demo < Commands < .",
    };

    public static TheoryData<string> Projects => [.. Orders.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Every_folder_has_a_place_in_the_order(string project)
    {
        var folders = SourceCode.Of(project).Select(file => file.Folder).Distinct();

        Assert.Equal(Levels(Orders[project]).Keys.Order(), folders.Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_names_only_those_to_its_left(string project)
    {
        var breaches = Breaches(project, Orders[project], SourceCode.Of(project));

        Assert.True(breaches.Count == 0, string.Join('\n', breaches));
    }

    [Theory]
    [InlineData("using Hospital.Sample.High; class A;")]
    [InlineData("class A : Sample.High.Roof;")]
    [InlineData("class A : High.Roof;")]
    [InlineData("class A : Root;")]
    public void A_breach_is_found_however_the_name_is_written(string text)
    {
        SourceCode[] files = [new("Low/A.cs", text), new("High/Roof.cs", "class Roof;"), new("Root.cs", "class Root;")];

        Assert.Single(Breaches("Sample", "Low < High < .", files));
        Assert.Empty(Breaches("Sample", ". < High < Low", files));
    }

    private static Dictionary<string, int> Levels(string order)
    {
        var levels = new Dictionary<string, int>();
        foreach (var (level, folders) in order.Split('<').Index())
        {
            foreach (var folder in folders.Split('|', StringSplitOptions.TrimEntries))
                levels.Add(folder, level);
        }

        return levels;
    }

    private static List<string> Breaches(string project, string order, IReadOnlyList<SourceCode> files)
    {
        var levels = Levels(order);
        var breaches = new List<string>();
        foreach (var folder in files.GroupBy(file => file.Folder))
        {
            var mention = MentionOf(project, folder);
            var barred = files.Where(file => file.Folder != folder.Key && levels[file.Folder] <= levels[folder.Key]);
            breaches.AddRange(barred.Where(file => mention.IsMatch(file.Text)).Select(file => $"{file.Path} names {folder.Key}"));
        }

        return breaches;
    }

    // The build refuses an unused using, so each one that is there is a real dependency.
    private static Regex MentionOf(string project, IGrouping<string, SourceCode> folder)
    {
        var declared = folder.SelectMany(file => file.Parse().DescendantNodes().OfType<BaseTypeDeclarationSyntax>());
        var types = string.Join('|', declared.Select(type => type.Identifier.Text).Append("(?!)"));
        return folder.Key == "."
            ? new Regex($@"\b({types})\b")
            : new Regex($@"\b{project}\.{folder.Key}\b|(?<![\w.]){folder.Key}\.({types})\b");
    }
}
