using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;

namespace Hospital.Tests.Adapters;

public sealed class SqliteTests : StoreTests
{
    [Fact]
    public void Another_kind_of_file_is_refused_untouched()
    {
        var notes = new string('x', 5000);
        Folder.Write("other.db", notes);
        using var store = new SqliteStore(Folder.Root);

        Assert.Contains("not a database", Assert.Throws<JournalException>(() => store.Open("other")).Message, StringComparison.Ordinal);
        Assert.Equal(notes, File.ReadAllText(Folder["other.db"]));
    }

    private protected override SqlStore NewStore() => new SqliteStore(Folder[$"{Guid.NewGuid()}"]);
}
