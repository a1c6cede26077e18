using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Tests.Harness;

/// <summary>The public events, decisions and statuses, found and filled by reflection so that none can be forgotten.</summary>
internal static class MessageTypes
{
    private static readonly string?[] Namespaces = [typeof(UnitEvent).Namespace, typeof(Decision).Namespace, typeof(UnitStatus).Namespace];

    public static Type[] Classes { get; } =
        [.. typeof(UnitEvent).Assembly.GetExportedTypes().Where(type => type.IsClass && Namespaces.Contains(type.Namespace))];

    public static Type[] Concrete { get; } = [.. Classes.Where(type => !type.IsAbstract)];

    public static IEnumerable<Type> Of<T>() => Concrete.Where(type => type.IsAssignableTo(typeof(T)));

    public static PropertyInfo[] PropertiesOf(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance);

    public static string KeyOf(PropertyInfo property) => JsonNamingPolicy.CamelCase.ConvertName(property.Name);

    /// <summary>Whether C# would not let it be left out.</summary>
    public static bool IsRequired(PropertyInfo property) => property.IsDefined(typeof(RequiredMemberAttribute))
        || property.DeclaringType!.GetConstructors().Any(made => made.GetParameters().Any(parameter => parameter.Name == property.Name));

    /// <summary>An instance in which no property, at any depth, has its default.</summary>
    public static object Filled(Type type) => ValueOf(type, new Random(1));

    /// <summary>Every value within, by path, read with no help from a serializer.</summary>
    public static IEnumerable<string> Flatten(object? value, string path = "") => value switch
    {
        null or string or ValueType => [$"{path} = {value}"],
        IEnumerable items => items.Cast<object>().SelectMany((item, index) => Flatten(item, $"{path}[{index}]")),
        _ => PropertiesOf(value.GetType())
            .SelectMany(property => Flatten(property.GetValue(value), $"{path}/{value.GetType().Name}.{property.Name}")),
    };

    private static object ValueOf(Type declared, Random random)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var number = random.Next(1, 1000);
        return type switch
        {
            _ when type == typeof(string) => $"t{number}",
            _ when type == typeof(bool) => true,
            _ when type == typeof(int) => number,
            _ when type == typeof(long) => (long)number,
            _ when type == typeof(Instant) => Make.At("08:00") - Duration.FromMilliseconds(number),
            _ when type == typeof(JsonElement) => JsonElement.Parse("""{"visit":"v1"}"""),
            _ when type == typeof(IReadOnlyDictionary<string, long>) => new Dictionary<string, long> { ["Bed-Not-Ready"] = number },
            { IsEnum: true } => Enum.GetValues(type).Cast<object>().Last(),
            { IsGenericType: true } => ListOf(type.GenericTypeArguments.Single(), random),
            _ => ObjectOf(type, random),
        };
    }

    private static Array ListOf(Type item, Random random)
    {
        var list = Array.CreateInstance(item, 2);
        for (var index = 0; index < list.Length; index++)
            list.SetValue(ValueOf(item, random), index);
        return list;
    }

    private static object ObjectOf(Type type, Random random)
    {
        Assert.Contains(type, Concrete);
        var constructor = type.GetConstructors().Single();
        var made = constructor.Invoke([.. constructor.GetParameters().Select(parameter => ValueOf(parameter.ParameterType, random))]);
        foreach (var property in PropertiesOf(type))
            property.SetValue(made, ValueOf(property.PropertyType, random));
        return made;
    }
}
