using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;
using NodaTime.Text;

namespace Hospital.Policies.SiteFiles;

internal static class HolidaysReader
{
    private const int MaxHolidays = 5000;

    public static Holidays Read(JsonCursor? json)
    {
        if (json is not { } list)
            return Holidays.None;

        var dates = new List<LocalDate>();
        var everyYear = new List<AnnualDate>();
        foreach (var item in list.Items(MaxHolidays, item => item))
        {
            if (LocalDatePattern.Iso.Parse(item.Text()).TryGetValue(default, out var date))
                dates.Add(date);
            else if (AnnualDatePattern.Iso.Parse(item.Text()).TryGetValue(default, out var annual))
                everyYear.Add(annual);
            else
                throw item.Mismatch("a date such as \"2027-03-29\", or a month and day such as \"07-04\" for every year");
        }

        return new Holidays([.. dates], [.. everyYear]);
    }
}
