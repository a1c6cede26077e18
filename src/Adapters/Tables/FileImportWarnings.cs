using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Tables;

internal static class FileImportWarnings
{
    /// <summary>Notes a doubt about the reading that may make the results wrong.</summary>
    public static void Warn(this FileImport import, string text) => import.Note($"Warning: {text}");
}
