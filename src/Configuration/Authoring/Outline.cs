using System.Globalization;
using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Authoring;

public sealed record Symbol(string Name, JsonValue Value, TextSpan Span, TextSpan NameSpan, IReadOnlyList<Symbol> Children);

public sealed record Fold(int StartLine, int EndLine, bool IsComment);

public sealed record Link(TextSpan Span, ResourceUri Target);

/// <param name="Channels">Red, green, blue and alpha, from 0 to 1.</param>
public sealed record Colour(TextSpan Span, IReadOnlyList<double> Channels);

/// <summary>The parts of a configuration file that an editor lists, folds, links and paints.</summary>
public static class Outline
{
    /// <summary>Each property, and each object in a list under the name that it gives itself.</summary>
    public static List<Symbol> Symbols(JsonValue? value) => value switch
    {
        JsonObject inner =>
            [.. inner.Written.Select(property => new Symbol(Shown(property.Name), property.Value, property.Span, property.NameSpan, Symbols(property.Value)))],
        JsonArray array => [.. array.Items.Index().Where(each => each.Item is JsonObject).Select(each =>
            (each.Item["label"] ?? each.Item["name"] ?? each.Item["id"] ?? each.Item["path"]) is JsonString name
                ? new Symbol(Shown(name.Value), each.Item, each.Item.Span, name.Span, Symbols(each.Item))
                : new($"{each.Index}", each.Item, each.Item.Span, each.Item.Span, Symbols(each.Item)))],
        _ => [],
    };

    /// <summary>A closing bracket's line stays in sight. Line comments that follow each other fold as one.</summary>
    public static IEnumerable<Fold> Folds(SourceFile file)
    {
        var folds = Containers(file.Json.Root).Select(value => file.Lines.RangeOf(value.Span))
            .Select(range => new Fold(range.Start.Line, range.End.Line - 1, IsComment: false)).ToList();
        foreach (var (start, end) in JsoncScanner.Comments(file.Text).Select(span => file.Lines.RangeOf(span)))
        {
            var standsAlone = file.Text.AsSpan(file.Lines.SpanOf(start.Line).Start, start.Character).IsWhiteSpace();
            if (standsAlone && folds is [.., { IsComment: true } above] && above.EndLine == start.Line - 1)
            {
                folds[^1] = above with { EndLine = end.Line };
            }
            else if (standsAlone || end.Line > start.Line)
            {
                folds.Add(new(start.Line, end.Line, IsComment: true));
            }
        }

        return folds.Where(fold => fold.EndLine > fold.StartLine).OrderBy(fold => fold.StartLine);
    }

    /// <summary>The bases and the workspace folders that the file names.</summary>
    public static IEnumerable<Link> Links(Draft draft)
    {
        var (root, here) = (draft.Source.Root, ResourceUri.FromPath(draft.Source.Path).Parent);
        var settings = draft.Kind switch { FileKind.Workspace => root["settings"], FileKind.Settings or FileKind.LocalSettings => root, _ => null };
        JsonValue?[] lists = [settings?["wsd.extends"], settings?["wsd"]?["extends"], draft.Kind == FileKind.Workspace ? root[WorkspaceFile.Folders] : null];
        return lists.SelectMany(list => list?.AsList ?? []).Select(entry => entry["path"] ?? entry)
            .OfType<JsonString>().Where(path => path.Value.Length > 0 && !path.Value.Contains('\0'))
            .Select(path => new Link(new(path.Span.Start + 1, path.Span.End - 1), here.Resolve(path.Value, Platforms.Current)));
    }

    /// <summary>The strings that are a colour in hexadecimal, with three, four, six or eight digits.</summary>
    public static IEnumerable<Colour> Colours(SourceFile file) => file.Root.Texts().Select(each => each.Text)
        .Where(text => text.Value is ['#', .. { Length: 3 or 4 or 6 or 8 } digits] && digits.All(char.IsAsciiHexDigit))
        .Select(text => new Colour(
            new(text.Span.Start + 1, text.Span.End - 1),
            [
                .. text.Value[1..].Chunk(text.Value.Length > 5 ? 2 : 1)
                    .Select(digits => int.Parse([digits[0], digits[^1]], NumberStyles.HexNumber, CultureInfo.InvariantCulture) / 255.0)
                    .Append(1)
                    .Take(4),
            ]));

    // Editors refuse a symbol without a name.
    private static string Shown(string name) => string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl) ? JsonFormat.Quote(name) : name;

    private static IEnumerable<JsonValue> Containers(JsonValue? value) => value switch
    {
        JsonObject inner => inner.Written.SelectMany(property => Containers(property.Value)).Prepend(value),
        JsonArray array => array.Items.SelectMany(Containers).Prepend(value),
        _ => [],
    };
}
