using System.Text.Json.Serialization.Metadata;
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
        options.CreateSchemaReferenceId = SchemaName;
        options.AddOperationTransformer(DescribeOperationAsync);
        options.AddSchemaTransformer(DescribeInstantAsync);
        options.AddDocumentTransformer(DescribeDocumentAsync);
    }

    /// <summary>The route reads its own body, so that our reader judges it whatever its content type.</summary>
    public static async Task DescribeEventsBodyAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var oneEvent = await AddSchemaAsync<UnitEvent>(context, cancellationToken);
        var manyEvents = new OpenApiSchema { Type = JsonSchemaType.Array, Items = oneEvent };
        var events = new OpenApiSchema { OneOf = [oneEvent, manyEvents] };
        var fhir = new OpenApiSchema { Type = JsonSchemaType.Object, Description = "An Encounter or a Bundle." };
        var hl7 = new OpenApiSchema { Type = JsonSchemaType.String };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new OpenApiMediaType { Schema = events },
                ["application/fhir+json"] = new OpenApiMediaType { Schema = fhir },
                ["x-application/hl7-v2+er7"] = new OpenApiMediaType { Schema = hl7 },
            },
        };
    }

    /// <returns>Null for a type whose schema is written in place.</returns>
    private static string? SchemaName(JsonTypeInfo typeInfo)
    {
        var type = WithoutNullable(typeInfo);
        if (type == typeof(Instant))
            return null;

        return SchemaNames.ByType.GetValueOrDefault(type) ?? OpenApiOptions.CreateDefaultSchemaReferenceId(typeInfo);
    }

    private static Type WithoutNullable(JsonTypeInfo typeInfo) => Nullable.GetUnderlyingType(typeInfo.Type) ?? typeInfo.Type;

    private static Task DescribeInstantAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken _)
    {
        if (WithoutNullable(context.JsonTypeInfo) == typeof(Instant))
        {
            schema.Type = JsonSchemaType.String;
            schema.Format = "date-time";
        }

        return Task.CompletedTask;
    }

    private static Task DescribeDocumentAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken _)
    {
        document.Info = new OpenApiInfo { Title = "Hospital", Version = "1", Description = "Events in, and advice out. People decide." };

        var scheme = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = Bearer, Description = "An API key or a JWT." };
        document.AddComponent<IOpenApiSecurityScheme>(Bearer, scheme);
        return Task.CompletedTask;
    }

    private static Task DescribeOperationAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        DescribeRole(operation, context);
        DescribeSiteAndUnit(operation, context);
        return DescribeProblemsAsync(operation, context, cancellationToken);
    }

    private static void DescribeRole(OpenApiOperation operation, OpenApiOperationTransformerContext context)
    {
        // A route's own role comes after its group's.
        var authorizations = context.Description.ActionDescriptor.EndpointMetadata.OfType<IAuthorizeData>();
        var role = authorizations.LastOrDefault()?.Policy ?? Roles.Administrator;
        operation.Description = $"Needs the role {role}.";

        var bearer = new OpenApiSecuritySchemeReference(Bearer, context.Document);
        operation.Security = [new OpenApiSecurityRequirement { [bearer] = [] }];
    }

    // No handler has these as parameters, since RequestContext reads them.
    private static void DescribeSiteAndUnit(OpenApiOperation operation, OpenApiOperationTransformerContext context)
    {
        var text = new OpenApiSchema { Type = JsonSchemaType.String };
        operation.Parameters ??= [];

        var hasUnitInPath = context.Description.RelativePath!.Contains("{unit}", StringComparison.Ordinal);
        if (hasUnitInPath && operation.Parameters.All(parameter => parameter.Name != "unit"))
        {
            var unit = new OpenApiParameter { Name = "unit", In = ParameterLocation.Path, Required = true, Schema = text };
            operation.Parameters.Insert(0, unit);
        }

        operation.Parameters.Add(new OpenApiParameter
        {
            Name = "site",
            In = ParameterLocation.Query,
            Schema = text,
            Description = "Where the worker holds several.",
        });
    }

    private static async Task DescribeProblemsAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var problem = new OpenApiMediaType { Schema = await AddSchemaAsync<ProblemDetails>(context, cancellationToken) };
        operation.Responses ??= [];
        operation.Responses["default"] = new OpenApiResponse
        {
            Description = "What is wrong. After 429 or 503, send the same request again.",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = problem },
        };
    }

    /// <returns>A reference to the schema.</returns>
    private static async Task<IOpenApiSchema> AddSchemaAsync<T>(
        OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var schema = await context.GetOrCreateSchemaAsync(typeof(T), parameterDescription: null, cancellationToken);
        context.Document!.AddComponent<IOpenApiSchema>(typeof(T).Name, schema);
        return new OpenApiSchemaReference(typeof(T).Name, context.Document);
    }
}
