using System.Buffers.Text;
using System.Text;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Audit;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Store;

/// <summary>One page of a list request, after Google's rule AIP-158. A token holds the last key that was sent.</summary>
internal sealed class Paging
{
    private const int UsualSize = 50;
    private const int LargestSize = 1000;

    // With the item that crosses it, a page still fits the 4 MB that a gRPC client takes by default.
    private const int PageBytes = 1 << 20;

    private readonly string _query;

    /// <param name="request">Any request with `page_size` and `page_token`.</param>
    public Paging(IMessage request)
    {
        var query = request.Descriptor.Parser.ParseFrom(request.ToByteString());
        var (size, token) = (Take<int>(query, "page_size"), Take<string>(query, "page_token"));
        _query = Hashes.Sha256(Row.Bytes(query))[..8];
        Size = size switch
        {
            < 0 => throw new BadInputException("page_size", $"The page size {size} is negative."),
            0 => UsualSize,
            _ => Math.Min(size, LargestSize),
        };
        After = token.Length == 0 ? null : KeyIn(token);
    }

    public int Size { get; }

    /// <summary>The key of the last item of the page before, or null on the first page.</summary>
    public string? After { get; }

    /// <summary>Fills the page from rows that were asked for with a limit of one more than its size.</summary>
    /// <returns>The token of the next page, or an empty one.</returns>
    public async Task<string> FillAsync<T>(IList<T> page, IAsyncEnumerable<(string Key, T Item)> rows)
        where T : IMessage
    {
        var (bytes, last) = (0, "");
        await foreach (var (key, item) in rows)
        {
            if (page.Count == Size || bytes > PageBytes)
                return Base64Url.EncodeToString(Encoding.UTF8.GetBytes(Seal(last) + last));
            page.Add(item);
            (bytes, last) = (bytes + item.CalculateSize(), key);
        }
        return "";
    }

    private string Seal(string key) => Hashes.Sha256(_query + key)[..8];

    private string KeyIn(string token)
    {
        var text = Base64Url.IsValid(token) ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(token)) : "";
        return text.Length > 8 && text[..8] == Seal(text[8..])
            ? text[8..]
            : throw new BadInputException("page_token", "The page token does not come from this same request.");
    }

    private static T Take<T>(IMessage request, string name)
    {
        var field = request.Descriptor.Fields[name].Accessor;
        var value = (T)field.GetValue(request);
        field.Clear(request);
        return value;
    }
}
