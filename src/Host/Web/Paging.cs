namespace Hospital.Host.Web;

internal static class Paging
{
    private const int DefaultLimit = 100;
    private const int MaxLimit = 1000;

    public static int Limit(int? requested)
    {
        if (requested is < 1 or > MaxLimit)
            throw new BadHttpRequestException($"limit is {requested}; it must be from 1 to {MaxLimit}.");

        return requested ?? DefaultLimit;
    }
}
