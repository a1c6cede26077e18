namespace Hospital.DecisionEngine.State;

/// <summary>Keeps a list in order, for when items are also wanted by their place.</summary>
internal static class SortedLists
{
    public static void InsertSorted<T>(this List<T> sorted, T item, IComparer<T> order)
    {
        var found = sorted.BinarySearch(item, order);
        sorted.Insert(found < 0 ? ~found : found, item);
    }

    /// <summary>The item must be in the list, and the order must tell it from all others.</summary>
    public static void RemoveSorted<T>(this List<T> sorted, T item, IComparer<T> order) =>
        sorted.RemoveAt(sorted.BinarySearch(item, order));
}
