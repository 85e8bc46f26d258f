using System.CommandLine;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>assetpipe decode</c>.</summary>
internal static class DecodeCommand
{
    public static Command Create()
    {
        Argument<string> file = FileArguments.Input("file", "An .atex, DDS or KTX2 file.");

        // There is no default: the obvious one is the name of the source image.
        Option<string> output = FileArguments.Output("file", "The PNG file to write.");
        output.Required = true;
        var level = new Option<int>("--level") { Description = "The mip level. By default it is 0, the largest.", HelpName = "N" };
        var command = new Command("decode", "Write one level of a texture as a PNG file.") { file, output, level };
        command.SetAction(call => CommandLine.Report(call.GetRequiredValue(file), () =>
        {
            string target = FileArguments.OutputFor(call.GetRequiredValue(file), call.GetValue(output), ".png");
            Raster picture = BuiltFiles.Read(
                call.GetRequiredValue(file),
                texture => texture.Decode(Checked(call.GetValue(level), texture.Info.LevelCount)),
                image => image.Orientation.Upright(
                    image.Decode(Checked(call.GetValue(level), image.LevelCount), image.LikelyUsage, straight: false, default)));
            AtomicFile.Write(target, PngFile.Write(picture));
        }));
        return command;
    }

    private static int Checked(int level, int count) =>
        level >= 0 && level < count
            ? level
            : throw new AssetException(OptionCodes.NoSuchLevel, $"There is no level {level}. Use a level from 0 to {count - 1}.");
}
