using System.Net;
using System.Text.RegularExpressions;

namespace Hospital.Tests.Harness;

internal static partial class PageText
{
    /// <summary>A page's words, with one space wherever there was markup.</summary>
    public static async Task<string> TextOfAsync(this Hosted server, string path) =>
        WebUtility.HtmlDecode(MarkupAndSpace().Replace(await server.Http.GetStringAsync(path, Wait.Cancel), " "));

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex MarkupAndSpace();
}
