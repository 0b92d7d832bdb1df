using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

/// <summary>The file service's part of the protocol.</summary>
internal static class FileFeature
{
    public static Feature All { get; } = new(
    [
        StatMethods.Stat, StatMethods.Exists, StatMethods.RealPath, ListMethod.List, ReadMethod.Read,
        WriteMethods.Write, WriteMethods.Append, WriteMethods.Create, WriteMethods.MakeFolder, WriteMethods.Copy, WriteMethods.Move, WriteMethods.Delete,
        ProviderMethods.List, ProviderMethods.Register, ProviderMethods.Unregister, Observers.Observe, EditMethod.Apply,
    ])
    {
        Notifications = [Observers.DidRun],
        ClientRequests = [Observers.WillRun, .. ProviderRequests.All],
    };
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ApplyEditParams))]
[JsonSerializable(typeof(ApplyEditResult))]
[JsonSerializable(typeof(ChangeResult))]
[JsonSerializable(typeof(CreateFileParams))]
[JsonSerializable(typeof(DeleteFileParams))]
[JsonSerializable(typeof(DidRunParams))]
[JsonSerializable(typeof(ExistsResult))]
[JsonSerializable(typeof(FileParams))]
[JsonSerializable(typeof(ListFolderParams))]
[JsonSerializable(typeof(ListFolderResult))]
[JsonSerializable(typeof(MakeFolderParams))]
[JsonSerializable(typeof(Nothing))]
[JsonSerializable(typeof(ObserveParams))]
[JsonSerializable(typeof(ProviderListResult))]
[JsonSerializable(typeof(ProviderReadParams))]
[JsonSerializable(typeof(ProviderReadResult))]
[JsonSerializable(typeof(ProviderRenameParams))]
[JsonSerializable(typeof(ProviderStatResult))]
[JsonSerializable(typeof(ProviderWriteParams))]
[JsonSerializable(typeof(ProvidersResult))]
[JsonSerializable(typeof(ReadFileParams))]
[JsonSerializable(typeof(ReadFileResult))]
[JsonSerializable(typeof(RealPathResult))]
[JsonSerializable(typeof(RegisterProviderParams))]
[JsonSerializable(typeof(SchemeParams))]
[JsonSerializable(typeof(StatParams))]
[JsonSerializable(typeof(StatResult))]
[JsonSerializable(typeof(TransferParams))]
[JsonSerializable(typeof(WillRunParams))]
[JsonSerializable(typeof(WriteFileParams))]
internal sealed partial class FileTypes : JsonSerializerContext;
