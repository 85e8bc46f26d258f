using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Compiler.Commands;
using AssetPipeline.Compiler.Watching;

// A build does not pay for starting the command-line parser.
if (args is ["build", string jobFile])
{
    return BuildCommand.Run(jobFile);
}

if (args is ["watch", string gameFolder, string since, _, ..])
{
    return WatchCommand.Run(gameFolder, since, args[3..]);
}

using JitProfile? profile = args is [[>= 'a' and <= 'z', ..] command, _, ..] && command.All(char.IsAsciiLetter)
    ? JitProfile.Start(CacheFlags.Peek(args), command)
    : null;
int status = CommandLine.Run(args);

// For encode, the step says whether the encoder ran.
JitProfile.IsWorthKeeping |= status == CommandLine.Success && args is not ["encode", ..];
return status;
