using System.Text.Json;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Spectre.Console;

namespace Hospital.Host.Terminal;

/// <summary>Results go to standard output, and notes to standard error. No text is ever taken as markup.</summary>
internal static class Output
{
    private const int WidthOfAPipe = 160;

    private static readonly JsonSerializerOptions Compact = EngineJson.Configure(new JsonSerializerOptions());
    private static readonly JsonSerializerOptions Indented = EngineJson.Configure(new JsonSerializerOptions { WriteIndented = true });

    public static void Json<T>(T result) => Console.Out.WriteLine(JsonSerializer.Serialize(result, Indented));

    public static void JsonLine<T>(T result) => Console.Out.WriteLine(JsonSerializer.Serialize(result, Compact));

    public static void Line(string text = "") => Console.Out.WriteLine(MessageText.Printable(text));

    public static void Note(string text) => Console.Error.WriteLine(MessageText.Printable(text));

    public static void Figures(params (string Name, string Value)[] figures) =>
        Write(Build(["", ">"], figures.Select(figure => (string[])[figure.Name, figure.Value])).HideHeaders());

    /// <param name="headers">One that starts with &gt; marks a column of numbers.</param>
    /// <param name="rows">The cells.</param>
    public static void Table(string[] headers, IEnumerable<string[]> rows) => Write(Build(headers, rows));

    private static Table Build(string[] headers, IEnumerable<string[]> rows)
    {
        var table = new Table().RoundedBorder();
        foreach (var header in headers)
            table.AddColumn(new TableColumn(new Text(MessageText.Printable(header.TrimStart('>'))))
            {
                Alignment = header.StartsWith('>') ? Justify.Right : Justify.Left,
            });
        foreach (var row in rows)
            table.AddRow(row.Select(cell => new Text(MessageText.Printable(cell))));
        return table;
    }

    private static void Write(Table table)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Ansi = AnsiSupport.No, ColorSystem = ColorSystemSupport.NoColors });
        if (Console.IsOutputRedirected || console.Profile.Width <= 0)
            console.Profile.Width = WidthOfAPipe;
        console.Write(table);
    }
}
