using NodaTime;

namespace Hospital;

/// <summary>A class of patients, as a <see cref="CustomPriorityPolicy"/> sees it at one place in the queue.</summary>
public sealed class ClassView
{
    internal ClassView(string id) => Id = id;

    /// <summary>As in the site file.</summary>
    public string Id { get; }

    /// <summary>Those who wait, and have no earlier place in the queue.</summary>
    public int Waiting { get; internal init; }

    /// <summary>Those in a bed, with any whom an earlier place in the queue admits.</summary>
    public int InBed { get; internal init; }

    /// <summary>Among <see cref="Waiting"/>; zero if there are none.</summary>
    public Duration LongestWait { get; internal init; }

    /// <summary>The site file's <c>targetMinutes</c>; null if it has none.</summary>
    public Duration? TargetWait { get; internal init; }
}
