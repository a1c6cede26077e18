using System.Text.RegularExpressions;

namespace Hospital.Reproduction;

/// <summary>A Markdown page whose tables each follow a comment with their name. The prose around them is left alone.</summary>
internal sealed class Page(string path)
{
    public void Table(string name, string[] headers, IEnumerable<string[]> rows)
    {
        var table = string.Concat(rows.Prepend([.. headers.Select((_, column) => column == 0 ? "---" : "--:")]).Prepend(headers)
            .Select(cells => $"| {string.Join(" | ", cells)} |\n"));
        var place = new Regex($@"(?<=<!-- {name} -->\n)(\|.*\n)*");
        var text = File.ReadAllText(path);
        File.WriteAllText(
            path,
            place.IsMatch(text) ? place.Replace(text, _ => table) : throw new InvalidDataException($"{path} has no <!-- {name} -->."));
    }
}
