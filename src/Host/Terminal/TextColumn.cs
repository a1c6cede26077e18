namespace Hospital.Host.Terminal;

/// <summary>A column of a <see cref="TextTable"/>. One of numbers is aligned to the right.</summary>
public sealed record TextColumn(string Header, bool IsNumeric)
{
    public static TextColumn Words(string header) => new(header, IsNumeric: false);

    public static TextColumn Numbers(string header) => new(header, IsNumeric: true);
}
