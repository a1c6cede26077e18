namespace Hospital.Host.Board;

/// <summary>All that a streamed page depends on, besides the site's state. Screens with the same may be sent the same bytes.</summary>
/// <param name="Site">Its id.</param>
/// <param name="Address">With the path's base and the query.</param>
/// <param name="HasAuthentication">The server has.</param>
/// <param name="MayRespond">The caller may.</param>
/// <param name="MayChangePolicies">The same.</param>
internal sealed record PageKey(string Site, string Address, bool HasAuthentication, bool MayRespond, bool MayChangePolicies);

/// <summary>The pages that screens follow. One is kept only while some screen does.</summary>
internal sealed class SharedPages
{
    private readonly Lock _lock = new();
    private readonly Dictionary<PageKey, SharedPage> _pages = [];

    public int Count
    {
        get
        {
            lock (_lock)
                return _pages.Count;
        }
    }

    /// <summary>Each call is to be matched by one of <see cref="Leave"/>.</summary>
    public SharedPage Join(PageKey key)
    {
        lock (_lock)
        {
            if (!_pages.ContainsKey(key))
                _pages[key] = new SharedPage();

            _pages[key].Screens++;
            return _pages[key];
        }
    }

    public void Leave(PageKey key)
    {
        lock (_lock)
        {
            var page = _pages[key];
            page.Screens--;
            if (page.Screens > 0)
                return;

            _pages.Remove(key);
            page.Dispose();
        }
    }
}
