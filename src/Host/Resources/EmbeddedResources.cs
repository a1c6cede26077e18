namespace Hospital.Host.Resources;

/// <summary>The files that the program carries inside it.</summary>
internal static class EmbeddedResources
{
    public static string Read(string name)
    {
        var stream = typeof(EmbeddedResources).Assembly.GetManifestResourceStream(name)!;
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
