using Hospital.DecisionEngine.Events;
using Hospital.Host.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using NodaTime;

namespace Hospital.Host.Api;

/// <summary>What the OpenAPI description cannot work out from the routes' own types.</summary>
internal static class OpenApiSetup
{
    private const string Bearer = "bearer";

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type =>
            (Nullable.GetUnderlyingType(type.Type) ?? type.Type) == typeof(Instant)
                ? null
                : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
        options.AddOperationTransformer(DescribeAsync).AddSchemaTransformer((schema, context, _) =>
        {
            if ((Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type) == typeof(Instant))
                (schema.Type, schema.Format) = (JsonSchemaType.String, "date-time");
            return Task.CompletedTask;
        }).AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo
            {
                Title = "Hospital",
                Version = "1",
                Description = "Events in, and advice out. People decide.",
            };
            document.AddComponent<IOpenApiSecurityScheme>(
                Bearer,
                new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = Bearer, Description = "An API key or a JWT." });
            return Task.CompletedTask;
        });
    }

    /// <summary>The route reads its own body, so that our reader judges it whatever its content type.</summary>
    public static async Task EventsBodyAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var one = await SchemaAsync<UnitEvent>(context, cancellationToken);
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new()
                {
                    Schema = new OpenApiSchema { OneOf = [one, new OpenApiSchema { Type = JsonSchemaType.Array, Items = one }] },
                },
                ["application/fhir+json"] = new()
                {
                    Schema = new OpenApiSchema { Type = JsonSchemaType.Object, Description = "An Encounter or a Bundle." },
                },
                ["x-application/hl7-v2+er7"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String } },
            },
        };
    }

    private static async Task DescribeAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var role = context.Description.ActionDescriptor.EndpointMetadata.OfType<IAuthorizeData>().LastOrDefault()?.Policy
            ?? Roles.Administrator;
        operation.Description = $"Needs the role {role}.";
        operation.Security = [new() { [new OpenApiSecuritySchemeReference(Bearer, context.Document)] = [] }];

        var text = new OpenApiSchema { Type = JsonSchemaType.String };
        var parameters = operation.Parameters ??= [];
        if (context.Description.RelativePath!.Contains("{unit}", StringComparison.Ordinal) && parameters.All(each => each.Name != "unit"))
            parameters.Insert(0, new OpenApiParameter { Name = "unit", In = ParameterLocation.Path, Required = true, Schema = text });
        parameters.Add(new OpenApiParameter
        {
            Name = "site",
            In = ParameterLocation.Query,
            Schema = text,
            Description = "Where the worker holds several.",
        });

        var problem = new OpenApiMediaType { Schema = await SchemaAsync<ProblemDetails>(context, cancellationToken) };
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "What is wrong. After 429 or 503, send the same request again.",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = problem },
        };
    }

    private static async Task<IOpenApiSchema> SchemaAsync<T>(
        OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        context.Document!.AddComponent<IOpenApiSchema>(
            typeof(T).Name, await context.GetOrCreateSchemaAsync(typeof(T), null, cancellationToken));
        return new OpenApiSchemaReference(typeof(T).Name, context.Document);
    }
}
