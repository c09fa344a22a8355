using System.Net.Sockets;

namespace EventSourcedLines.Cli.Hosting;

internal static class UnixSockets
{
    public static async ValueTask<Stream> ConnectAsync(string path, CancellationToken token)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(path), token);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>False for the file that a killed process has left behind.</summary>
    public static async Task<bool> AnswersAsync(string path, CancellationToken token)
    {
        try
        {
            await using var stream = await ConnectAsync(path, token);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
