using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Headers;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>A file's rows, held until every file is read and its dates can be settled.</summary>
internal sealed record Table(Columns Columns, DrainingList<VisitRow> Rows, FileImport Import)
{
    public TableShape Shape { get; init; }

    public InvalidInputException NothingUsableError() => Import.FirstRejection is { } rejection
        ? new InvalidInputException($"nothing could be used. {rejection}")
        : Import.Error("nothing could be used: the table has a header and no visits; export it again with its rows.");
}
