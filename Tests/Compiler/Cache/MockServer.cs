using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace AssetPipeline.Tests.Compiler.Cache;

/// <summary>A server on loopback that answers each request with whatever a test writes, valid HTTP or not.</summary>
internal sealed class MockServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    /// <param name="answer">Gets the method and the connection, which is closed when it returns.</param>
    /// <param name="readsUploads">False to be asked for the answer as soon as the headers are in.</param>
    public MockServer(Action<string, Stream> answer, bool readsUploads = true)
    {
        listener.Start();
        Url = $"http://{listener.LocalEndpoint}/cache";
        InBackground(() =>
        {
            while (true)
            {
                TcpClient client = listener.AcceptTcpClient();
                InBackground(() => Serve(client, answer, readsUploads));
            }
        });
    }

    public string Url { get; }

    /// <summary>The method of each request so far.</summary>
    public ConcurrentQueue<string> Methods { get; } = [];

    /// <summary>A port that stays ours and refuses connections, since nothing listens on it.</summary>
    public static Socket Down()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    public static byte[] Response(string status, byte[] body = null, long? length = null) =>
        [
            .. Encoding.ASCII.GetBytes($"HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {length ?? body?.Length ?? 0}\r\n\r\n"),
            .. body ?? [],
        ];

    public void Dispose() => listener.Dispose();

    private static void InBackground(Action work) => new Thread(() =>
    {
        try
        {
            work();
        }
        catch (Exception e) when (e is IOException or SocketException or InvalidOperationException)
        {
            // The client hung up, or the test is over.
        }
    })
    { IsBackground = true }.Start();

    private void Serve(TcpClient client, Action<string, Stream> answer, bool readsUploads)
    {
        using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
        string method = reader.ReadLine()?.Split(' ')[0];
        while (reader.ReadLine() is { Length: > 0 } header)
        {
            if (readsUploads && header.Split(": ") is ["Content-Length", string length])
            {
                while (reader.ReadLine() is { Length: > 0 })
                {
                }

                reader.ReadBlock(new char[int.Parse(length, System.Globalization.CultureInfo.InvariantCulture)]);
                break;
            }
        }

        Methods.Enqueue(method);
        answer(method, reader.BaseStream);
    }
}
