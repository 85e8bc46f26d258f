using System.Diagnostics;
using OpenTK.Graphics;
using OpenTK.Input;
using SampleGame.Platform;
using DisplayDevice = OpenTK.DisplayDevice;
using GameWindow = OpenTK.GameWindow;

namespace SampleGame.Hosting;

/// <summary>Runs the game in a window, and turns the window's events into <see cref="Input"/>.</summary>
internal static class Window
{
    public static void Play(Options options)
    {
        using GameWindow window = Open(options.Size.Width, options.Size.Height);
        using var game = new Game(options);
        Input input = Listen(window, game);
        bool closed = false;
        window.Closing += (_, closing) => closed = closing.Cancel = true; // The game frees its textures while the context lives.
        window.Visible = true;

        long last = Stopwatch.GetTimestamp();
        for (int frame = 0; frame != options.Frames && !closed && !input.Pressed.Contains(Key.Escape); frame++)
        {
            TimeSpan elapsed = Stopwatch.GetElapsedTime(last);
            last = Stopwatch.GetTimestamp();

            // A minimised window has no size.
            game.Update(Math.Max(window.Width, 1), Math.Max(window.Height, 1), input, (float)elapsed.TotalSeconds);
            game.Draw();
            window.SwapBuffers();

            // Not every driver waits for the display.
            Thread.Sleep(Stopwatch.GetElapsedTime(last).TotalMilliseconds < 4 ? 4 : 0);
            window.ProcessEvents();
        }
    }

    private static GameWindow Open(int width, int height)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
        {
            throw new PlatformNotSupportedException("There is no display. --screenshot FILE needs none.");
        }

        NativeLibraries.Register();
        try
        {
            // So that the pointer and the frame are measured in the same pixels.
            OpenTK.Toolkit.Init(new OpenTK.ToolkitOptions { EnableHighResolution = false });
            return new GameWindow(
                width, height, GraphicsMode.Default, "AssetPipeline sample", default,
                DisplayDevice.Default, 3, 3, GraphicsContextFlags.ForwardCompatible);
        }
        catch (Exception failure)
        {
            // OpenTK has no one exception for a display that does not answer or a driver that is too old.
            throw new PlatformNotSupportedException(
                "The display gave no window with OpenGL 3.3. On Linux, --screenshot FILE needs none. "
                    + $"OpenTK says: {failure.GetBaseException().Message}", failure);
        }
    }

    private static Input Listen(GameWindow window, Game game)
    {
        var input = new Input();
        window.KeyDown += (_, key) =>
        {
            if (input.Held.Add(key.Key))
            {
                input.Pressed.Add(key.Key);
            }
        };
        window.KeyUp += (_, key) => input.Held.Remove(key.Key);
        window.MouseWheel += (_, wheel) => input.Wheel += wheel.DeltaPrecise;
        window.MouseMove += (_, move) =>
        {
            Vector2 pointer = new Vector2(move.X, move.Y) / game.Canvas.PixelsPerUnit;
            input.Drag += move.Mouse.IsButtonDown(MouseButton.Left) ? pointer - input.Pointer : Vector2.Zero;
            input.Pointer = pointer;
        };
        return input;
    }
}
