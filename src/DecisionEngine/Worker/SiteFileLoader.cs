using System.Text;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Loads a site file from disk.</summary>
internal static class SiteFileLoader
{
    private const int MostBytes = 8 << 20;

    public static Site Load(string path) => SiteReader.Read(ReadText(path, "site file"), path);

    /// <summary>A small text file in any encoding that editors use.</summary>
    public static string ReadText(string path, string what)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var bytes = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int count; bytes.Length <= MostBytes && (count = file.Read(buffer)) > 0;)
                bytes.Write(buffer, 0, count);
            if (bytes.Length > MostBytes)
                throw new InvalidInputException($"{path}: the file is over the limit of {MostBytes >> 20} MB.");

            bytes.Position = 0;
            using var reader = new StreamReader(bytes, TextEncodings.Detect(bytes.ToArray()), detectEncodingFromByteOrderMarks: true);
            return reader.ReadToEnd();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InvalidInputException(
                $"{path}: there is no such {what}{(what == "site file" ? "; \"hospital init\" writes one" : "")}.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or DecoderFallbackException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "It is a directory; this command takes one of the files in it." : error.Message;
            throw new InvalidInputException($"{path}: the {what} cannot be read. {cause}", error);
        }
    }
}
