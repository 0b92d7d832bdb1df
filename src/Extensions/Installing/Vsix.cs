using System.IO.Compression;
using System.Xml;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Enablement;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Installing;

/// <summary>Turns a <c>.vsix</c> file into a <see cref="Package"/> that is known to suit this machine.</summary>
internal static class Vsix
{
    /// <summary>Where VS Code keeps the package's own description in the extension's folder.</summary>
    public const string Description = ".vsixmanifest";

    private const string PreReleaseProperty = "Microsoft.VisualStudio.Code.PreRelease";

    /// <param name="source">What messages call the file.</param>
    /// <param name="folder">Is made. It is the caller's to remove after a refusal.</param>
    public static Package Unpack(Disk disk, string file, string source, string folder, CancellationToken cancellation)
    {
        try
        {
            // Opening a pipe would wait for ever, which this look refuses.
            _ = Disk.ReadStart(file, 1) ?? throw new WsdException(ErrorCode.FileNotFound, "there is no such file");
        }
        catch (WsdException e)
        {
            throw new WsdException(e.Code, $"{source}: {e.Message}.", e);
        }

        try
        {
            using var stream = new RationedFile(file, source);
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read);
            stream.Ration = archive.Entries.Count <= Limits.ExtensionEntries ? long.MaxValue : throw Unpacker.TooManyEntries(source);
            new Unpacker(disk, source, folder, cancellation).Unpack(archive);
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw new WsdException(ErrorCode.InvalidPackage, $"{source}: this is not a VSIX package, or it is damaged: {e.Message}", e);
        }

        var package = Describe(new(folder, ReadManifest(disk, source, folder)), SourceFile.Read(disk, Path.Join(folder, Description)), source);
        return package.Manifest["engines"]!["vscode"]!.AsString is { } range && !Compatibility.Admits(range)
            ? throw new WsdException(ErrorCode.UnsupportedVersion, $"{source}: the extension needs VS Code {range}, and wsd follows {Compatibility.Engine}.")
            : package.Target is { } target && target != Compatibility.Target
            ? throw new WsdException(ErrorCode.Unsupported, $"{source}: the package is for {target}, and this machine is {Compatibility.Target}.")
            : package;
    }

    private static JsonObject ReadManifest(Disk disk, string source, string folder)
    {
        var file = SourceFile.Read(disk, Path.Join(folder, "package.json"));
        var root = file.Exists
            ? file.Root
            : throw new WsdException(ErrorCode.InvalidPackage, $"{source}: this is not a VSIX package: it has no extension/package.json.");
        var id = $"{root["publisher"]?.AsString}.{root["name"]?.AsString}";
        return file.Problems.FirstOrDefault(found => found.Severity == Severity.Error) is { } problem ? throw Broken(problem.Location, problem.Message)
            : !ExtensionIds.IsId(id) ? throw BrokenAt(root["name"], ExtensionIds.NotAnId(id))
            : !ExtensionName.IsVersion(root["version"]?.AsString ?? "") ? throw BrokenAt(root["version"], "'version' must be a version, such as 1.2.3.")
            : root["engines"]?["vscode"] is not JsonString
                ? throw BrokenAt(root["engines"], "'engines.vscode' must say which versions of VS Code the extension is for.")
            : root;

        WsdException BrokenAt(JsonValue? value, string message) => Broken(file.At((value ?? root).Span), message);

        WsdException Broken(Location at, string message) =>
            new(ErrorCode.InvalidPackage, $"{source}: extension/package.json:{at.Range.Start.Line + 1}:{at.Range.Start.Character + 1}: {message}");
    }

    /// <summary>The target platform and the mark of a pre-release are not in <c>package.json</c>.</summary>
    private static Package Describe(Package package, SourceFile description, string source)
    {
        try
        {
            using var xml = XmlReader.Create(new StringReader(description.Text), new() { DtdProcessing = DtdProcessing.Ignore });
            while (description.Exists && xml.Read())
            {
                package = xml.LocalName switch
                {
                    "Identity" when xml["TargetPlatform"] is { } target and not ("" or "undefined" or Compatibility.Universal) =>
                        package with { Target = target },
                    "Property" when xml["Id"] == PreReleaseProperty => package with { IsPreRelease = xml["Value"] == "true" },
                    _ => package,
                };
            }

            return package;
        }
        catch (XmlException e)
        {
            throw new WsdException(ErrorCode.InvalidPackage, $"{source}: extension.vsixmanifest: {e.Message}", e);
        }
    }

    /// <summary>.NET loads an archive's whole directory before it tells how long that is, so what it may read is bounded until then.</summary>
    private sealed class RationedFile(string path, string source) : FileStream(path, FileMode.Open, FileAccess.Read)
    {
        public long Ration { get; set; } = 64 * Limits.MiB;

        // In a derived class, reading into a span comes here too.
        public override int Read(byte[] buffer, int offset, int count) =>
            (Ration -= count) >= 0 ? base.Read(buffer, offset, count) : throw Unpacker.TooManyEntries(source);
    }
}
