using System.Text.Json.Serialization.Metadata;

namespace Hospital.DecisionEngine.Json;

/// <summary>Marks a class whose properties do not tell the whole of its message's form. It has no effect on the journal.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal abstract class PlainFormAttribute : Attribute
{
    public abstract void Apply(JsonTypeInfo contract);
}
