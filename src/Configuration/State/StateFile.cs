using System.Globalization;
using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Configuration.State;

/// <summary>
/// A JSON file that <c>wsd</c> keeps for itself. It carries its format's version. One from a later version
/// is neither used nor touched, and a damaged one is kept beside its replacement.
/// </summary>
/// <param name="isWellFormed">Whether a content of this version has the shape that it should.</param>
public sealed class StateFile(string path, int version, Func<JsonObject, bool> isWellFormed)
{
    private const string VersionKey = "version";

    /// <summary>The content. It is empty if there is no file, or if the file cannot be used and is a problem.</summary>
    public JsonObject Read(Disk disk, List<Problem> problems) => Read(SourceFile.Read(disk, path), problems);

    /// <summary>The same, as a snapshot has it.</summary>
    internal JsonObject Read(IFileReader reader, List<Problem> problems) => Read(reader.Read(path), problems);

    private JsonObject Read(SourceFile file, List<Problem> problems)
    {
        if (file.Exists && (TooNew(file) ?? Damage(file)) is { } problem)
        {
            problems.Add(problem);
            return JsonObject.Empty;
        }

        return file.Root;
    }

    public void Update(Disk disk, Func<JsonObject, JsonObject> change) => disk.Update(path, Limits.ConfigurationFileBytes, bytes =>
    {
        var file = SourceFile.FromBytes(path, bytes);
        if (TooNew(file) is { } problem)
        {
            throw new WsdException(ErrorCode.UnsupportedVersion, problem.ToString());
        }

        var isDamaged = bytes is not null && Damage(file) is not null;
        var before = bytes is null || isDamaged ? JsonObject.Of((VersionKey, version)) : file.Root;
        var after = change(before);
        if (JsonValue.AreEqual(before, after))
        {
            return null;
        }

        if (isDamaged)
        {
            disk.Files.File.WriteAllBytes($"{path}.damaged-{DateTime.UtcNow.ToString("yyyyMMdd-HHmmss-fff", CultureInfo.InvariantCulture)}", bytes!);
        }

        return Encoding.UTF8.GetBytes(JsonFormat.Indented.Write(after) + "\n");
    });

    private Problem? TooNew(SourceFile file) => file.Root[VersionKey] is JsonNumber found && found.Value > version
        ? new(Rule.Unreadable, file.At(found.Span), $"The file has format version {found}, and this wsd knows version {version}. Upgrade wsd to use it.")
        : null;

    private Problem? Damage(SourceFile file) =>
        file.Problems is [var problem, ..] ? problem with { Message = $"{problem.Message} The file is not used, and will be set aside at the next change." }
        : file.Root[VersionKey] is JsonNumber found && found.Value == version && isWellFormed(file.Root) ? null
        : new(Rule.Syntax, file.At(default), "The file is damaged. It is not used, and will be set aside at the next change.");
}
