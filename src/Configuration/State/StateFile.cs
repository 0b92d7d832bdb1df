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

    private static JsonFormat Format => JsonFormat.Indented with { MaxLength = Limits.ConfigurationFileBytes };

    /// <summary>The content. It is empty if there is no file, or if the file cannot be used and is a problem.</summary>
    public JsonObject Read(Disk disk, List<Problem> problems) => Read(SourceFile.Read(disk, path), problems);

    /// <summary>The same, as a snapshot has it.</summary>
    internal JsonObject Read(IFileReader reader, List<Problem> problems) => Read(reader.Read(path), problems);

    /// <exception cref="WsdException">The file is from a later version, or cannot be read or written. It is left as it was.</exception>
    public void Update(Disk disk, Func<JsonObject, JsonObject> change)
    {
        string? aside = null;
        try
        {
            disk.Update(path, Limits.ConfigurationFileBytes, Changed);
        }
        catch (WsdException) when (aside is not null && disk.IsFile(aside))
        {
            // The damaged file is still in its place, and on a full disk its copy is only a part of it.
            Disk.Change(aside, () => disk.Files.File.Delete(aside));
            throw;
        }

        byte[]? Changed(byte[]? bytes)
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
                aside ??= $"{path}.damaged-{DateTime.UtcNow.ToString("yyyyMMdd-HHmmss-fff", CultureInfo.InvariantCulture)}";
                disk.KeepCopy(path, aside);
            }

            return Encoding.UTF8.GetBytes(Format.Write(after) + "\n");
        }
    }

    /// <summary>One that cannot be read may be sound, or from a later version, so it is not set aside.</summary>
    private static Problem? Unreadable(SourceFile file) => file.ReadProblems.FirstOrDefault(problem => problem.Severity == Severity.Error);

    private JsonObject Read(SourceFile file, List<Problem> problems)
    {
        if (file.Exists && (Unreadable(file) ?? TooNew(file) ?? Damage(file)) is { } problem)
        {
            problems.Add(problem);
            return JsonObject.Empty;
        }

        return file.Root;
    }

    private Problem? TooNew(SourceFile file) => file.Root[VersionKey] is JsonNumber found && found.Value > version
        ? new(Rule.Unreadable, file.At(found.Span), $"The file has format version {found}, and this wsd knows version {version}. Upgrade wsd to use it.")
        : null;

    private Problem? Damage(SourceFile file) =>
        file.Problems is [var problem, ..] ? problem with { Message = $"{problem.Message} The file is not used, and will be set aside at the next change." }
        : file.Root[VersionKey] is JsonNumber found && found.Value == version && isWellFormed(file.Root) ? null
        : new(Rule.Syntax, file.At(default), "The file is damaged. It is not used, and will be set aside at the next change.");
}
