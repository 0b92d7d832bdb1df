using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Configuration.Profiles;

/// <summary>What a profile holds, apart from where it is stored. Files are kept as text, so their comments travel too.</summary>
/// <param name="Parts">The text of each part's file, by the part's name.</param>
/// <param name="Snippets">The text of each snippet file, by its file name.</param>
public sealed record ProfileContent(string Name, IReadOnlyDictionary<string, string> Parts, IReadOnlyDictionary<string, string> Snippets)
{
    internal const string Extensions = "extensions";

    /// <summary>The parts that are files which people edit.</summary>
    internal static readonly string[] EditedParts = [Profile.Settings, Profile.Keybindings, "tasks", "mcp"];

    /// <summary>The parts that programs write. The state of VS Code's window means nothing here, but is not lost on the way through.</summary>
    internal static readonly string[] DataParts = [Extensions, "globalState"];

    public static ProfileContent Blank(string name) =>
        new(name, new Dictionary<string, string> { [Profile.Settings] = "{}\n" }, new Dictionary<string, string>());

    public static ProfileContent Read(Profile profile, Disk disk)
    {
        var parts = EditedParts.Concat(DataParts).Select(part => (Name: part, Text: TextOf(disk, profile.PathOf(part))));
        var snippets = Disk.List(profile.PathOf(Profile.Snippets)).Where(entry => entry.Extension is ".json" or ".code-snippets")
            .Select(entry => (entry.Name, Text: TextOf(disk, entry.FullName)));
        var content = new ProfileContent(profile.Name, Present(parts), Present(snippets));
        if (profile.Kind != ProfileKind.Wsd && content.Parts.TryGetValue(Extensions, out var installed))
        {
            // VS Code's list also says where on this machine each one is, which is not for sharing.
            var choices = (JsoncParser.Parse(installed).Root?.AsList
                ?? []).Select(entry => JsonObject.Of(("identifier", entry["identifier"]), ("version", entry["version"])));
            return content with
            {
                Parts = new Dictionary<string, string>(content.Parts) { [Extensions] = JsonFormat.Indented.Write(new JsonArray([.. choices])) + "\n" },
            };
        }

        return content;
    }

    internal void WriteTo(Profile profile, Disk disk)
    {
        if (Snippets.Keys.FirstOrDefault(name => !ProfileList.IsPlainName(name)) is { } stray)
        {
            throw new WsdException(ErrorCode.InvalidValue, $"The snippet file {JsonFormat.Quote(stray)} is not a plain file name.");
        }

        foreach (var (part, text) in Parts)
        {
            disk.Write(profile.PathOf(part), Encoding.UTF8.GetBytes(text));
        }

        foreach (var (name, text) in Snippets)
        {
            disk.Write(Path.Join(profile.PathOf(Profile.Snippets), name), Encoding.UTF8.GetBytes(text));
        }
    }

    private static Dictionary<string, string> Present(IEnumerable<(string Name, string? Text)> files) =>
        files.Where(file => file.Text is not null).ToDictionary(file => file.Name, file => file.Text!);

    private static string? TextOf(Disk disk, string path) => SourceFile.Read(disk, path) switch
    {
        { ReadProblems: [var problem, ..] } => throw new WsdException(ErrorCode.InvalidEncoding, problem.ToString()),
        { Exists: true } file => file.Text,
        _ => null,
    };
}
