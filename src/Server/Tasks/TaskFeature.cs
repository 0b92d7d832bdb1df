using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Tasks;

/// <summary>The part of the protocol that runs tasks and resolves launch configurations.</summary>
internal static class TaskFeature
{
    public static Feature All { get; } = new(
    [
        TaskMethods.List, TaskMethods.Run, TaskMethods.Running, TaskMethods.Stop, LaunchMethods.List, LaunchMethods.Resolve,
    ])
    {
        Notifications = [ClientAudience.Output, ClientAudience.Change],
    };
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ListLaunchResult))]
[JsonSerializable(typeof(ListTasksResult))]
[JsonSerializable(typeof(ResolveLaunchParams))]
[JsonSerializable(typeof(ResolveLaunchResult))]
[JsonSerializable(typeof(RunningTasksResult))]
[JsonSerializable(typeof(RunTaskParams))]
[JsonSerializable(typeof(RunTaskResult))]
[JsonSerializable(typeof(StopTaskParams))]
[JsonSerializable(typeof(TaskOutput))]
[JsonSerializable(typeof(TaskState))]
internal sealed partial class TaskTypes : JsonSerializerContext;
