namespace Hospital.Host.Web;

internal static class Paging
{
    private const int Usual = 100;
    private const int Most = 1000;

    public static int Limit(int? asked) => asked is null or (>= 1 and <= Most)
        ? asked ?? Usual
        : throw new BadHttpRequestException($"limit is {asked}; it must be from 1 to {Most}.");
}
