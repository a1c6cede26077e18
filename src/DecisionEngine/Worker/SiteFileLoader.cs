using System.Text;
using Hospital.DecisionEngine.Intake;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Loads a site file from disk.</summary>
internal static class SiteFileLoader
{
    private const string SiteFile = "site file";
    private const int MaxMegabytes = 8;
    private const int MaxBytes = MaxMegabytes * 1024 * 1024;
    private const int BufferBytes = 64 * 1024;

    public static Site Load(string path) => SiteReader.Read(ReadText(path, SiteFile), path);

    /// <summary>A small text file in any encoding that editors use.</summary>
    /// <param name="path">Where it is.</param>
    /// <param name="fileKind">What errors call it, such as "site file".</param>
    public static string ReadText(string path, string fileKind)
    {
        try
        {
            return Decode(ReadBytes(path));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            var cure = fileKind == SiteFile ? "; \"hospital init\" writes one" : "";
            throw new InvalidInputException($"{path}: there is no such {fileKind}{cure}.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or DecoderFallbackException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "It is a directory; this command takes one of the files in it." : error.Message;
            throw new InvalidInputException($"{path}: the {fileKind} cannot be read. {cause}", error);
        }
    }

    /// <summary>The bytes are counted as they come, because a pipe has no length and may have no end.</summary>
    private static byte[] ReadBytes(string path)
    {
        using var file = File.OpenRead(path);
        using var bytes = new MemoryStream();
        var buffer = new byte[BufferBytes];
        while (bytes.Length <= MaxBytes)
        {
            var count = file.Read(buffer);
            if (count == 0)
                return bytes.ToArray();

            bytes.Write(buffer, 0, count);
        }

        throw new InvalidInputException($"{path}: the file is over the limit of {MaxMegabytes} MB.");
    }

    private static string Decode(byte[] bytes)
    {
        using var stream = new MemoryStream(bytes);
        using var reader = new StreamReader(stream, TextEncodings.Detect(bytes), detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }
}
