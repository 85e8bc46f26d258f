using System.Collections.Concurrent;
using OpenTK.Graphics.OpenGL4;
using SampleGame.Platform;

namespace AssetPipeline.Tests.Support;

/// <summary>The one thread on which the tests' GL context is current. Without a driver, every call fails.</summary>
internal static class GLThread
{
    private static readonly BlockingCollection<Task> Queue = [];
    private static readonly Lazy<IDisposable> Context = new(HeadlessContext.MakeCurrent);
    private static readonly Thread Thread = Start();

    public static void Run(Action action) => Run(() =>
    {
        action();
        return 0;
    });

    /// <summary>Runs a function on the GL thread, and fails if it leaves a GL error.</summary>
    public static T Run<T>(Func<T> function)
    {
        if (Thread.CurrentThread == Thread)
        {
            return function();
        }

        var task = new Task<T>(() =>
        {
            _ = Context.Value;
            while (GL.GetError() != ErrorCode.NoError)
            {
            }

            T result = function();
            ErrorCode error = GL.GetError();
            return error == ErrorCode.NoError ? result : throw new InvalidOperationException($"GL reported {error}.");
        });
        Queue.Add(task);
        return task.GetAwaiter().GetResult();
    }

    private static Thread Start()
    {
        var thread = new Thread(() =>
        {
            foreach (Task task in Queue.GetConsumingEnumerable())
            {
                task.RunSynchronously();
            }
        })
        { IsBackground = true, Name = "GL" };
        thread.Start();
        return thread;
    }
}
