using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger;
using Google.Protobuf;

namespace EventSourcedLines.Server.Services;

/// <summary>Joins the messages of an upload into one request, and refuses it as soon as it passes a limit.</summary>
internal sealed class TimeSetUpload(Limits limits, int largestFileBytes) : IDisposable
{
    private readonly OrderedDictionary<string, TimeSeries> _series = [];
    private readonly MemoryStream _file = new();
    private CreateTimeSetRequest? _request;
    private long _samples;

    public void Add(UploadTimeSetRequest piece)
    {
        BadInputException.ThrowIfAny(piece, StorableValues.Check(piece));
        if (_request is null && piece.Request is { } first)
        {
            _request = first;
            first.Source?.File?.Content.WriteTo(_file);
            foreach (var series in first.TimeSet?.Series ?? [])
                Add(series);
        }
        else if (_request is { Source: null } && piece.Series is { } series)
            Add(series);
        else if (_request is { Source.File: not null } && piece.HasFileContent)
            piece.FileContent.WriteTo(_file);
        else
            throw OutOfOrder();

        if (_file.Length > largestFileBytes)
            throw new LimitException(
                "REQUEST_TOO_LARGE",
                $"The file is larger than {largestFileBytes >> 20} MiB. Send its series instead."
            );
    }

    public CreateTimeSetRequest Finish()
    {
        var request = _request ?? throw OutOfOrder();
        if (request.Source is null)
            request.TimeSet = new TimeSet { Series = { _series.Values } };
        else
            request.Source.File?.Content = UnsafeByteOperations.UnsafeWrap(_file.ToArray());
        return request;
    }

    public void Dispose() => _file.Dispose();

    private void Add(TimeSeries series)
    {
        limits.EnsureSamples(_samples += series.Samples.Count);
        if (!_series.TryAdd(series.Id, series))
            _series[series.Id].Samples.Add(series.Samples);
        if (series.Id.Length > DesignValidator.LongestId)
            throw new BadInputException("series.id", $"The id is longer than {DesignValidator.LongestId} characters.");
        if (_series.Count > MeasuredTimes.MostSeries)
            throw new BadInputException(
                "series",
                $"The set has more than {MeasuredTimes.MostSeries} series, which is the limit."
            );
    }

    private static BadInputException OutOfOrder() =>
        new(
            "request",
            "An upload starts with one request. Series follow it, or else the bytes of the file that it names."
        );
}
