using System.Security.Cryptography;
using Hospital.Policies.Input;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// A file, or a directory of JSON files, that is loaded again whenever its content changes. It is polled, since notices of change
/// miss mounted volumes and files that are swapped by a link.
/// </summary>
internal sealed class WatchedFile<T>
    where T : class
{
    public static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly string _path;
    private readonly Func<T> _load;
    private readonly bool _isPipe;
    private string _fingerprint;

    /// <exception cref="InvalidInputException">It cannot be loaded as it is now.</exception>
    public WatchedFile(string path, Func<T> load)
    {
        _path = path;
        _load = load;

        // A pipe has no length, and cannot be read twice.
        _isPipe = !Directory.Exists(path) && LengthOf(path) == 0;
        _fingerprint = _isPipe ? "" : Fingerprint();
        Current = load();
    }

    /// <summary>From the last content that could be loaded.</summary>
    public T Current { get; private set; }

    /// <summary>Why the present content cannot be loaded; null if it can.</summary>
    public string? Error { get; private set; }

    /// <returns>Whether <see cref="Current"/> is new.</returns>
    public bool Refresh()
    {
        var fingerprint = _isPipe ? "" : Fingerprint();
        if (fingerprint == _fingerprint)
            return false;

        _fingerprint = fingerprint;
        try
        {
            Current = _load();
            Error = null;
            return true;
        }
        catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            Error = error.Message;
            return false;
        }
    }

    private static long LengthOf(string path)
    {
        var file = new FileInfo(path);
        var target = file.Exists ? file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file : file;
        return target.Exists ? target.Length : 0;
    }

    private static string HashOf(string path)
    {
        using var file = File.OpenRead(path);
        return $"{path} {Convert.ToHexString(SHA256.HashData(file))}";
    }

    /// <summary>That of a file which cannot be read is why not.</summary>
    private string Fingerprint()
    {
        try
        {
            var files = Directory.Exists(_path) ? Directory.GetFiles(_path, "*.json") : [_path];
            return string.Join('\n', files.Order().Select(HashOf));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.Message;
        }
    }
}
