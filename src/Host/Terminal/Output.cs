using System.Text.Json;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Spectre.Console;

namespace Hospital.Host.Terminal;

/// <summary>Results go to standard output, and notes to standard error. No text is ever taken as markup.</summary>
internal static class Output
{
    /// <summary>In characters, where no terminal says how wide it is.</summary>
    private const int DefaultWidth = 160;

    private static readonly JsonSerializerOptions Compact = EngineJson.Configure(new JsonSerializerOptions());
    private static readonly JsonSerializerOptions Indented = EngineJson.Configure(new JsonSerializerOptions { WriteIndented = true });

    public static void Json<T>(T result) => Console.Out.WriteLine(JsonSerializer.Serialize(result, Indented));

    /// <summary>As <see cref="Json"/> would write it.</summary>
    public static JsonNode ToJson<T>(T result) => JsonSerializer.SerializeToNode(result, Compact)!;

    public static void JsonLine<T>(T result) => Console.Out.WriteLine(JsonSerializer.Serialize(result, Compact));

    public static void Line(string text = "") => Console.Out.WriteLine(MessageText.Printable(text));

    public static void Note(string text) => Console.Error.WriteLine(MessageText.Printable(text));

    public static void Notes(IEnumerable<string> notes)
    {
        foreach (var note in notes)
            Note(note);
    }

    public static void Table(TextTable table)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Ansi = AnsiSupport.No, ColorSystem = ColorSystemSupport.NoColors });
        if (Console.IsOutputRedirected || console.Profile.Width <= 0)
            console.Profile.Width = DefaultWidth;

        console.Write(Layout(table));
    }

    private static Table Layout(TextTable table)
    {
        var layout = new Table { Border = TableBorder.Rounded, ShowHeaders = table.HasHeaders };
        foreach (var column in table.Columns)
        {
            var alignment = column.IsNumeric ? Justify.Right : Justify.Left;
            layout.AddColumn(new TableColumn(PlainText(column.Header)) { Alignment = alignment });
        }

        foreach (var row in table.Rows)
            layout.AddRow(row.Select(PlainText));

        return layout;
    }

    private static Text PlainText(string text) => new(MessageText.Printable(text));
}
