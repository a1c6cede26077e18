using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hospital.Host.Pages;

/// <summary>Renders Razor components to text. They escape whatever they are given, so a user's text stays text.</summary>
internal static class Html
{
    private static readonly ServiceProvider NoServices = new ServiceCollection().BuildServiceProvider();

    /// <summary>The model cascades, because a component's own parameters would have to be of public types.</summary>
    public static async Task<string> RenderAsync<TPage, TModel>(TModel model)
        where TPage : IComponent
    {
        RenderFragment page = builder =>
        {
            builder.OpenComponent<TPage>(0);
            builder.CloseComponent();
        };
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { ["Value"] = model, ["IsFixed"] = true, ["ChildContent"] = page });
        await using var renderer = new HtmlRenderer(NoServices, NullLoggerFactory.Instance);
        return await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<CascadingValue<TModel>>(parameters)).ToHtmlString());
    }
}
