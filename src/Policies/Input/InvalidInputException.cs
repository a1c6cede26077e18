namespace Hospital.Policies.Input;

/// <summary>A site file, feed or option cannot be used. The message names the place, the cause and the cure.</summary>
public sealed class InvalidInputException : Exception
{
    internal InvalidInputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
