using Wsd.Server.CommandLine;
using Wsd.Server.Daemon;
using Wsd.Server.Scripts;

if (args is ["macro", "run" or "eval", ..])
{
    ScriptRuntime.StartSpare();
}

return args is [ScriptRuntime.HostCommand] ? HostProgram.Run()
    : args is ["connect", ..] && Bridge.TryAtOnce(args) is { } code ? code
    : Cli.Run(args);
