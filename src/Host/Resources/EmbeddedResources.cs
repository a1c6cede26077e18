namespace Hospital.Host.Resources;

/// <summary>The files that the program carries inside it.</summary>
internal static class EmbeddedResources
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedResources).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
