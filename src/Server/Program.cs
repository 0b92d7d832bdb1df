using Wsd.Server.CommandLine;

return Cli.Run(args);
