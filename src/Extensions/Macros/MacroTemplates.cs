using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Macros;

/// <summary>Starts a macro from one of the samples.</summary>
public static class MacroTemplates
{
    private const string Prefix = "macros/";

    private static readonly string[] Typings = ["macros.d.ts", "jsconfig.json"];

    public static IReadOnlyList<string> Names { get; } =
        [
            .. typeof(MacroTemplates).Assembly
                .GetManifestResourceNames()
                .Where(name => name.EndsWith(".js", StringComparison.Ordinal))
                .Select(name => name[Prefix.Length..^".js".Length])
                .Order(),
        ];

    /// <summary>Writes the macro, and beside it what lets an editor complete the API, unless that is there.</summary>
    /// <returns>The files that were made.</returns>
    public static List<ResourceUri> Create(Disk disk, ResourceUri file, string template)
    {
        if (!file.IsFile || !MacroLibrary.IsScript(file))
        {
            throw new WsdException(ErrorCode.InvalidParams, $"{file.LocalPath}: a macro's name ends in .js or .ts.");
        }

        disk.Write(
            file.LocalPath,
            Names.Contains(template)
                ? Read($"{template}.js")
                : throw new WsdException(ErrorCode.NotFound, $"There is no template '{template}'. Use {Wording.OneOf(Names)}."));
        var missing = Typings.Select(file.Parent.Join).Where(uri => !disk.IsFile(uri.LocalPath)).ToList();
        missing.ForEach(uri => disk.Write(uri.LocalPath, Read(uri.Name)));
        return [file, .. missing];
    }

    private static byte[] Read(string name)
    {
        using var stream = typeof(MacroTemplates).Assembly.GetManifestResourceStream(Prefix + name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
