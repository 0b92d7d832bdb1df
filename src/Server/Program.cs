using Wsd.Server.CommandLine;
using Wsd.Server.Daemon;

return args is ["connect", ..] && Bridge.TryAtOnce(args) is { } code ? code : Cli.Run(args);
