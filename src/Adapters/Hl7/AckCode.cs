namespace Hospital.Adapters.Hl7;

/// <summary>What became of a message, as the last letter of its acknowledgement's code.</summary>
internal enum AckCode
{
    Accepted = 'A',

    /// <summary>Its content is bad, so sending it again will not help.</summary>
    Error = 'E',

    /// <summary>It is not supported, or the fault is ours.</summary>
    Refused = 'R',
}
