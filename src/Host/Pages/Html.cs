using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hospital.Host.Pages;

/// <summary>Renders Razor components to text. They escape whatever they are given, so a user's text stays text.</summary>
internal static class Html
{
    public const string ContentType = "text/html; charset=utf-8";

    private static readonly ServiceProvider NoServices = new ServiceCollection().BuildServiceProvider();

    /// <summary>The model cascades, because a component's own parameters would have to be of public types.</summary>
    public static async Task<string> RenderAsync<TPage, TModel>(TModel model)
        where TPage : IComponent
    {
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?>
        {
            [nameof(CascadingValue<TModel>.Value)] = model,
            [nameof(CascadingValue<TModel>.IsFixed)] = true,
            [nameof(CascadingValue<TModel>.ChildContent)] = new RenderFragment(AddPage<TPage>),
        });

        await using var renderer = new HtmlRenderer(NoServices, NullLoggerFactory.Instance);
        return await renderer.Dispatcher.InvokeAsync(async () =>
        {
            var root = await renderer.RenderComponentAsync<CascadingValue<TModel>>(parameters);
            return root.ToHtmlString();
        });
    }

    /// <summary>An attribute's value or a piece of text that is there only on a condition. Razor leaves out what is null.</summary>
    public static string? When(bool condition, string text) => condition ? text : null;

    private static void AddPage<TPage>(RenderTreeBuilder builder)
        where TPage : IComponent
    {
        builder.OpenComponent<TPage>(sequence: 0);
        builder.CloseComponent();
    }
}
