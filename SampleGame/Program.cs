using AssetPipeline;
using SampleGame;
using SampleGame.Hosting;

try
{
    Options options = Options.Parse(args);
    if (options.Help)
    {
        Console.WriteLine(Options.Usage);
    }
    else if (options.Screenshot is string file)
    {
        Screenshot.Save(options, file);
        Console.WriteLine(Path.GetFullPath(file));
    }
    else
    {
        Window.Play(options);
    }

    return 0;
}
catch (UsageException wrong)
{
    Console.Error.WriteLine($"{wrong.Message}\n\n{Options.Usage}");
    return 2;
}
catch (Exception failure)
    when (failure is AssetLoadException or IOException or UnauthorizedAccessException or PlatformNotSupportedException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
