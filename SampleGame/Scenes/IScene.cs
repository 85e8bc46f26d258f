using SampleGame.Drawing;

namespace SampleGame.Scenes;

/// <summary>
/// A screen of the game. To add one, load its assets and read its settings in its constructor, and list it in <see cref="Game"/>.
/// </summary>
internal interface IScene
{
    /// <summary>One line about the controls, or null for a scene that fills the window and shows its own.</summary>
    string? Help { get; }

    /// <summary>Moves on by <paramref name="seconds"/>. The <paramref name="stage"/> is the scene's part of the canvas.</summary>
    void Update(Input input, float seconds, Rect stage);

    void Draw(Canvas canvas, Rect stage);
}
