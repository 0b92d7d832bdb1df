using System.Text.Json.Serialization;
using Wsd.Server.Macros;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;

namespace Wsd.Server.Commands;

/// <summary>The part of the protocol that runs things.</summary>
internal static class CommandFeature
{
    public static Feature All { get; } = new(
    [
        CommandMethods.List, CommandMethods.Run, CommandMethods.Register, CommandMethods.Unregister,
        MacroMethods.List, MacroMethods.Run, MacroMethods.Running, MacroMethods.Stop, MacroMethods.Reset, MacroMethods.Create,
    ])
    {
        ClientRequests = [CommandMethods.Invoke, Prompts.Pick, Prompts.Input],
    };
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(CommandParams))]
[JsonSerializable(typeof(CommandResult))]
[JsonSerializable(typeof(CreateMacroParams))]
[JsonSerializable(typeof(CreateMacroResult))]
[JsonSerializable(typeof(InputParams))]
[JsonSerializable(typeof(InputResult))]
[JsonSerializable(typeof(ListCommandsParams))]
[JsonSerializable(typeof(ListCommandsResult))]
[JsonSerializable(typeof(MacrosResult))]
[JsonSerializable(typeof(PickParams))]
[JsonSerializable(typeof(PickResult))]
[JsonSerializable(typeof(RegisterCommandParams))]
[JsonSerializable(typeof(ResetMacroParams))]
[JsonSerializable(typeof(RunCommandParams))]
[JsonSerializable(typeof(RunMacroParams))]
[JsonSerializable(typeof(RunMacroResult))]
[JsonSerializable(typeof(RunsResult))]
[JsonSerializable(typeof(StopMacroParams))]
internal sealed partial class CommandTypes : JsonSerializerContext;
