namespace Hospital.DecisionEngine.Json;

/// <summary>Lists a class of a family of messages, and the <c>type</c> that stands for it in JSON.</summary>
/// <remarks>System.Text.Json refuses its own attribute for this on a class that has a converter.</remarks>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class SubtypeAttribute(Type type, string name) : Attribute
{
    public Type Type => type;

    public string Name => name;
}
