using System.Text;
using Hospital.Policies.Input;

namespace Hospital.Host.Terminal;

/// <summary>
/// A file that a command writes. An earlier one is replaced only by <see cref="Commit"/>, so a command that fails loses nothing.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BufferBytes = 64 * 1024;

    private readonly string _fullPath;

    /// <summary>Null where the file is written in place.</summary>
    private readonly string? _temporaryPath;

    /// <param name="path">As the user gave it.</param>
    /// <param name="inputs">The files that the command reads, which it must not overwrite.</param>
    public OutputFile(string path, IReadOnlyList<string> inputs)
    {
        try
        {
            _fullPath = Path.GetFullPath(path);
            if (inputs.Any(input => Path.GetFullPath(input) == _fullPath))
                throw new InvalidInputException($"{path} is also an input; write to another file.");
            if (Directory.Exists(_fullPath))
                throw new InvalidInputException($"{path} is a directory; name a file.");

            _temporaryPath = MayBeDevice(_fullPath) ? null : $"{_fullPath}.{Environment.ProcessId}.tmp";
            Stream = new FileStream(_temporaryPath ?? _fullPath, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, BufferBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error is DirectoryNotFoundException ? "its directory does not exist." : error.Message;
            throw new InvalidInputException($"{path} cannot be written: {cause}", error);
        }
    }

    public Stream Stream { get; }

    /// <summary>Null where the option that names the file was not given.</summary>
    public static OutputFile? OpenIfNamed(string? path, IReadOnlyList<string> inputs) => path is null ? null : new OutputFile(path, inputs);

    public static void Write(string path, string text, params IReadOnlyList<string> inputs)
    {
        using var file = new OutputFile(path, inputs);
        file.Commit(text);
    }

    public void Commit(string finalText = "")
    {
        Stream.Write(Encoding.UTF8.GetBytes(finalText));
        Stream.Dispose();
        if (_temporaryPath is not null)
            File.Move(_temporaryPath, _fullPath, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (_temporaryPath is not null)
            File.Delete(_temporaryPath);
    }

    // A device or a pipe, such as /dev/stdout, has no content to lose and must not be renamed over.
    private static bool MayBeDevice(string path) => new FileInfo(path) is { Exists: true, Length: 0 } or { LinkTarget: not null };
}
