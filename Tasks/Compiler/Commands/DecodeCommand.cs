using System.CommandLine;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>assetpipe decode</c>.</summary>
internal static class DecodeCommand
{
    public static Command Create()
    {
        Argument<string> file = CommandLine.Input("file", "An .atex file.");

        // There is no default: the obvious one is the name of the source image.
        var output = new Option<string>("--output", "-o") { Description = "The PNG file to write.", HelpName = "file", Required = true };
        output.Validators.Add(CommandLine.RefuseNonFiles);
        var level = new Option<int>("--level") { Description = "The mip level. By default it is 0, the largest.", HelpName = "N" };
        var command = new Command("decode", "Write one level of a texture as a PNG file.") { file, output, level };
        command.SetAction(call => CommandLine.Report(call.GetRequiredValue(file), () =>
        {
            string target = CommandLine.Output(call.GetRequiredValue(file), call.GetValue(output), ".png");
            StoredTexture texture = BuiltFiles.ReadTexture(call.GetRequiredValue(file));
            int number = call.GetValue(level);
            if (number < 0 || number >= texture.Info.LevelCount)
            {
                throw new AssetException(OptionCodes.NoSuchLevel, $"There is no level {number}. Use a level from 0 to {texture.Info.LevelCount - 1}.");
            }

            AtomicFile.Write(target, PngFile.Write(texture.Decode(number)));
        }));
        return command;
    }
}
