using AssetPipeline.Compiler.Commands;

return CommandLine.Run(args);
