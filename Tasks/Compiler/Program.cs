using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Commands;

// A build does not pay for starting the command-line parser.
return args is ["build", string jobFile] ? BuildCommand.Run(jobFile) : CommandLine.Run(args);
