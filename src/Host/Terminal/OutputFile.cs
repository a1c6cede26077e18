using System.Text;
using Hospital.Policies.Input;

namespace Hospital.Host.Terminal;

/// <summary>
/// A file that a command writes. An earlier one is replaced only by <see cref="Keep"/>, so a command that fails loses nothing.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string? _draft;

    public OutputFile(string path, IReadOnlyList<string> inputs)
    {
        try
        {
            _path = Path.GetFullPath(path);
            if (inputs.Any(input => Path.GetFullPath(input) == _path))
                throw new InvalidInputException($"{path} is also an input; write to another file.");
            if (Directory.Exists(_path))
                throw new InvalidInputException($"{path} is a directory; name a file.");

            // A device or a pipe, such as /dev/stdout, has no content to lose and must not be renamed over.
            _draft = new FileInfo(_path) is { Exists: true, Length: 0 } or { LinkTarget: not null }
                ? null
                : $"{_path}.{Environment.ProcessId}.tmp";
            Stream = new FileStream(_draft ?? _path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(
                $"{path} cannot be written: {(error is DirectoryNotFoundException ? "its directory does not exist." : error.Message)}",
                error);
        }
    }

    public Stream Stream { get; }

    public static void Write(string path, string text, params IReadOnlyList<string> inputs)
    {
        using var file = new OutputFile(path, inputs);
        file.Keep(text);
    }

    public void Keep(string rest = "")
    {
        Stream.Write(Encoding.UTF8.GetBytes(rest));
        Stream.Dispose();
        if (_draft is not null)
            File.Move(_draft, _path, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (_draft is not null)
            File.Delete(_draft);
    }
}
